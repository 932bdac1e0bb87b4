// Without Chromium the browser tests are skipped, except under CI.
import { describe } from "vitest";
import { findChromium } from "./chromium.js";

export { launchBrowser } from "./chromium.js";

if (!findChromium()) {
  const missing = "Chromium is not on PATH or in CHROMIUM";
  if (process.env.CI === "true") throw new Error(missing);
  process.stderr.write(`Skipping browser tests: ${missing}.\n`);
}

export const describeInBrowser = describe.skipIf(!findChromium());
