// How a test says that it needs more than Node, git and a POSIX shell with its utilities.
import { TestRunner } from "vitest";
import { findProgram } from "./programs.js";

/**
 * Skips a test or suite where one of the programs is missing, or fails it under `REQUIRE_PROGRAMS`.
 * Give the result as options, `describe("…", needs("chromium"), …)`, or call it inside a test.
 * The Debian package of each program belongs in `.ci/packages`.
 */
export function needs(...programs) {
  const missing = programs.find((name) => !findProgram(name));
  if (!missing) return {};
  if (process.env.REQUIRE_PROGRAMS) throw new Error(`${missing} is not installed: is its package in .ci/packages?`);
  const test = TestRunner.getCurrentTest();
  if (test) {
    test.meta.missing = missing;
    test.context.skip(`needs ${missing}`);
  }
  return { skip: true, meta: { missing } };
}
