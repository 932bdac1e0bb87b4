// The example web is a real program: it checks cleanly, tangles, and works.

import { spawnSync } from "node:child_process";
import { join } from "node:path";
import { beforeAll, describe, expect, test } from "vitest";
import { needs } from "./support/needs.js";
import { filesIn, folderWith, repository, weave, writeFiles } from "./support/webs.js";

const web = join(repository, "example-web");

test("the example web draws no warning", () => {
  expect(weave(repository, ["check", "--strict", web])).toMatchObject({ status: 0 });
});

describe.each(["module", "commonjs"])("tangled into a package of type %s", (type) => {
  const cwd = folderWith();
  const run = (command, words, input) => spawnSync(command, words, { cwd, input, encoding: "utf8" });
  const lockstep = (words, input) => run(process.execPath, ["Lockstep.js", ...words], input);

  beforeAll(() => {
    writeFiles(cwd, { "package.json": JSON.stringify({ type }) });
    expect(weave(cwd, ["tangle", web, "--out", cwd])).toMatchObject({ status: 0 });
  });

  test("it gives a program, its tests and a makefile", () => {
    expect(filesIn(cwd)).toEqual(expect.arrayContaining(["Lockstep.js", "Makefile", "test.mjs"]));
  });

  test("the program prints the lines that match, or only the matches", () => {
    expect(lockstep(["^(tea|coffee)s?$"], "teas\nteapot\ncoffee\n").stdout).toBe("teas\ncoffee\n");
    expect(lockstep(["-o", "\\d+:\\d+"], "Tea is at 16:30 sharp\n").stdout).toBe("16:30\n");
  });

  test("the program tells no match from a bad pattern", () => {
    expect(lockstep(["(a+)+b"], "a".repeat(100))).toMatchObject({ status: 1, stdout: "" });
    expect(lockstep(["(a"], "")).toMatchObject({ status: 2, stderr: "a ) is missing, at column 3\n" });
  });

  test("make runs its tests, which pass, and its demonstration", needs("make"), () => {
    const made = run("make", ["test", "demo", `NODE=${process.execPath}`]);
    expect(made.stdout).toMatch(/pass 12\n.*fail 0\n/);
    expect(made.stdout).toContain("function matcher\n");
    expect(made.status).toBe(0);
  });
});

test.each([
  ["before", ["--until", "The Makefile"], "16:30\n", ""],
  ["after", [], "16:30\n19:00\n", "tea\n"],
])("the program runs %s its second thoughts", (_, flags, times, teas) => {
  const cwd = folderWith();
  weave(cwd, ["tangle", web, "--out", cwd, ...flags]);
  const lockstep = (words, input) =>
    spawnSync(process.execPath, ["Lockstep.js", ...words], { cwd, input, encoding: "utf8" });
  expect(lockstep(["-o", "\\d+:\\d+"], "Tea is at 16:30, supper at 19:00\n").stdout).toBe(times);
  expect(lockstep(["tea$"], "tea\r\n").stdout).toBe(teas);
});
