// Runs before each test file. Files share their other modules, so a hook in one of those would serve only the first.
import { afterAll, vi } from "vitest";
import { removeFolders } from "./webs.js";

afterAll(removeFolders);
// Left to itself, Vitest undoes these only before the next test, which is after the next file has been read.
afterAll(() => vi.unstubAllEnvs());
