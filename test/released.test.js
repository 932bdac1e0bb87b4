// What the release 4412a8c accepted and wrote, as recorded from it, keeps working.
import { cpSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { folderWith, read, repository, weave, writeFiles } from "./support/webs.js";

const fixture = join(repository, "test/fixtures/released");
const { flags, pages, tangled } = JSON.parse(read(fixture, "4412a8c.json"));

function webWithReleasedCode() {
  const folder = folderWith();
  cpSync(join(fixture, "web"), folder, { recursive: true });
  writeFiles(join(folder, "Tangled"), tangled);
  return folder;
}

test.each(Object.entries(flags))("weave %s keeps its flags", (command, released) => {
  const current = weave(repository, [command, "--help"]).stdout.match(/--[\w-]+/g);
  expect(current).toEqual(expect.arrayContaining(released.split(" ")));
});

test("a web keeps its code, its pages and their anchors", () => {
  const folder = webWithReleasedCode();
  expect(weave(folder, ["tangle", "--check"]).status).toBe(0);
  expect(weave(folder, ["build", "--strict"]).status).toBe(0);
  for (const [page, anchors] of Object.entries(pages)) {
    const found = read(folder, "Woven", page).matchAll(/ id="(SP[\d_]+)"/g);
    expect(Array.from(found, ([, id]) => id)).toEqual(anchors);
  }
});

test("its manifest still shows that a file is ours to replace", () => {
  const folder = webWithReleasedCode();
  writeFiles(folder, { "The Rest.w": read(folder, "The Rest.w").replace("print(1)", "print(2)") });
  expect(weave(folder, ["tangle"]).status).toBe(0);
  expect(read(folder, "Tangled/Kept.py")).toContain("print(2)");
});
