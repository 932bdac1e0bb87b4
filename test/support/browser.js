// Suites that drive a browser.
import { describe } from "vitest";
import { needs } from "./needs.js";

export { launchBrowser } from "./chromium.js";

export const describeInBrowser = (name, body) => describe(name, needs("chromium"), body);
