import { spawnSync } from "node:child_process";
import { cpSync, readdirSync } from "node:fs";
import { join } from "node:path";
import { Script } from "node:vm";
import { expect, test } from "vitest";
import { folderWith, read, repository, writeFiles } from "../support/webs.js";

test("bytecode is used only by the release of Node that made it", () => {
  const installed = folderWith();
  for (const path of ["package.json", "bin/weave.js", "dist/start.cjs"]) {
    cpSync(join(repository, path), join(installed, path));
  }
  // V8 matches bytecode to source by length alone, so the output shows which of the two ran.
  const saying = (word) => `(function(module){console.log("${word}");module.exports={tuneEngine(){},runProgram(){}}})`;
  const script = new Script(saying("cached"));
  const bytecode = readdirSync(join(repository, "dist")).find((name) => /^program.*bytecode$/.test(name));
  writeFiles(installed, {
    "dist/program.js": saying("source"),
    [`dist/${bytecode}`]: script.createCachedData(),
    "other-release.cjs": 'Object.defineProperty(process, "version", { value: "v20.0.0" });',
  });
  const run = (...flags) =>
    spawnSync(process.execPath, [...flags, "bin/weave.js"], { cwd: installed, encoding: "utf8" });
  expect(run().stdout).toBe("cached\n");
  expect(run("--require", "./other-release.cjs").stdout).toBe("source\n");
});

test("the command has a second name, since TeX Live has a `weave` of its own", () => {
  const { bin } = JSON.parse(read(repository, "package.json"));
  expect(bin).toEqual({ weave: "bin/weave.js", "weave-literate": "bin/weave.js" });
});
