// Runs before each test file. Files share their other modules, so a hook in one of those would serve only the first.
import { afterAll } from "vitest";
import { removeFolders } from "./webs.js";

afterAll(removeFolders);
