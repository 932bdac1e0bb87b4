// The built command, in surroundings that really go wrong.
import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { chmodSync, existsSync, readdirSync, statSync, watch } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { classicWeb } from "../support/sites.js";
import { folderWith, launcher, read, weave, writeFiles } from "../support/webs.js";
import { contentsOf } from "./support.js";

const web = (words) => classicWeb({ One: `@ ${words}\n\n=\nsay("${words}");\n` });
const start = (cwd, ...words) => spawn(process.execPath, [launcher, ...words], { cwd });
const inShell = (cwd, script) => spawnSync("sh", ["-c", script, process.execPath, launcher], { cwd, encoding: "utf8" });
const outputsOf = (folder) => [contentsOf(folder, "Woven"), contentsOf(folder, "Tangled")];

/** A web that has been built and then edited. */
function edited() {
  const folder = folderWith(web("old"));
  weave(folder, ["build"]);
  writeFiles(folder, web("new"));
  return folder;
}

function cleanOutputs() {
  const folder = folderWith(web("new"));
  weave(folder, ["build"]);
  return outputsOf(folder);
}

test("a file that the disk will not take leaves the site and the code as they were", () => {
  const folder = edited();
  const before = outputsOf(folder);
  const { status, stderr } = inShell(folder, 'ulimit -f 1; "$0" "$1" build');
  expect([status, stderr]).toEqual([1, expect.stringMatching(/^Woven\/\S+: error: cannot write here: file too large/)]);
  expect(outputsOf(folder)).toEqual(before);
});

test("a read-only folder is named, with advice, and nothing is written elsewhere", ({ skip }) => {
  // No folder is read-only to root.
  const user = process.getuid() === 0 ? { uid: 65534, gid: 65534 } : {};
  skip(weave("/", ["--version"], user).status !== 0, "no ordinary user can run the command");
  const folder = folderWith({ ...web("new"), "Tangled/notes": "" });
  chmodSync(folder, 0o777);
  chmodSync(join(folder, "Tangled"), 0o555);
  const { status, stderr } = weave(folder, ["build"], user);
  chmodSync(join(folder, "Tangled"), 0o755);
  expect([status, stderr]).toEqual([1, expect.stringMatching(/^Tangled: error: .*permission denied\n.*writable/)]);
  expect(readdirSync(folder).sort()).toEqual(["Contents.w", "One.w", "Tangled"]);
});

test.each(["build", "tangle", "tangle --stdout"])("a closed pipe does not trouble weave %s", async (command) => {
  const words = command.split(" ");
  const folder = folderWith(web("new"));
  const run = start(folder, ...words);
  run.stdout.destroy();
  const [complaints, [status]] = await Promise.all([run.stderr.toArray(), once(run, "exit")]);
  expect([status, complaints.join("")]).toEqual([0, ""]);
  expect(existsSync(join(folder, "Tangled/Demo.js"))).toBe(!words.includes("--stdout"));
});

test.skipIf(!existsSync("/dev/full"))("code printed to a full disk is an error", () => {
  expect(inShell(folderWith(web("new")), '"$0" "$1" tangle --stdout > /dev/full')).toMatchObject({
    status: 1,
    stderr: expect.stringMatching(/^error: cannot print the result: .*no space left.*\n$/),
  });
});

test("three builds of one web at once all succeed", async () => {
  const folder = edited();
  const runs = [1, 2, 3].map(() => once(start(folder, "build"), "exit"));
  expect((await Promise.all(runs)).map(([status]) => status)).toEqual([0, 0, 0]);
  expect(outputsOf(folder)).toEqual(cleanOutputs());
});

test("a build that is killed once it starts to write is finished by the next", async () => {
  const folder = edited();
  const run = start(folder, "build");
  const watcher = watch(join(folder, "Woven"), () => run.kill("SIGKILL"));
  await once(run, "exit");
  watcher.close();
  expect(weave(folder, ["build"])).toMatchObject({ status: 0, stderr: "" });
  expect(outputsOf(folder)).toEqual(cleanOutputs());
});

test("the web's own folder can take the site and the code, and loses nothing", () => {
  const theirs = { "notes.html": "mine", "Figures/dot.svg": "<svg/>" };
  const folder = folderWith({ ...classicWeb({ One: "@ ![A dot](dot.svg)\n", Two: "@ Words.\n" }), ...theirs });
  const build = () => weave(folder, ["build", "--out", ".", "--tangle-out", "."]);
  expect([build().status, existsSync(join(folder, "tw.html"))]).toEqual([0, true]);
  writeFiles(folder, web("new"));
  expect([build().status, existsSync(join(folder, "tw.html"))]).toEqual([0, false]);
  expect(contentsOf(folder)).toMatchObject({ ...theirs, ...web("new") });
  expect(read(folder, "Two.w")).toContain("Words.");
});

test("a script is executable, but a Rust file that opens with an attribute is not", () => {
  const folder = folderWith({ "web.nw": "<<run.sh>>=\n#!/bin/sh\n@\n<<lib.rs>>=\n#![allow(dead_code)]\n@\n" });
  weave(folder, ["tangle", "web.nw", "--out", "out"]);
  expect(["run.sh", "lib.rs"].map((name) => statSync(join(folder, "out", name)).mode & 0o100)).toEqual([0o100, 0]);
});

test("a page may include a tangled file, which is still kept up to date", () => {
  const showing = (words) => classicWeb({ One: `@ \n=\nsay("${words}");\n\n@ So:\n\n= (text from Tangled/Demo.js)\n` });
  const folder = folderWith(showing("old"));
  weave(folder, ["tangle"]);
  writeFiles(folder, showing("new"));
  expect(weave(folder, ["build"])).toMatchObject({ status: 0, stderr: "" });
  expect(read(folder, "Tangled/Demo.js")).toContain("new");
});

test("a section is not overwritten by a target, even with --force", () => {
  const files = { "web.nw": "<<web.nw>>=\ngone\n@\n" };
  const folder = folderWith(files);
  const { status, stderr } = weave(folder, ["tangle", "web.nw", "--out", ".", "--force"]);
  expect([status, stderr, contentsOf(folder)]).toEqual([1, expect.stringContaining("source of the web"), files]);
});
