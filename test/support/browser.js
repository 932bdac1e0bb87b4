// Finds Chromium for the browser tests. Without it they are skipped, except under CI.
import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import { chromium } from "playwright-core";
import { describe } from "vitest";

const executablePath =
  process.env.CHROMIUM ||
  (process.env.PATH ?? "")
    .split(delimiter)
    .flatMap((folder) => ["chromium", "chromium-browser", "google-chrome"].map((name) => join(folder, name)))
    .find((path) => existsSync(path));

if (!executablePath) {
  const missing = "Chromium is not on PATH or in CHROMIUM";
  if (process.env.CI === "true") throw new Error(missing);
  process.stderr.write(`Skipping browser tests: ${missing}.\n`);
}

export const describeInBrowser = describe.skipIf(!executablePath);

export function launchBrowser() {
  return chromium.launch({ executablePath, args: ["--disable-gpu", "--disable-quic"] });
}
