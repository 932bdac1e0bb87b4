// Outputs that are committed to git, without the manifest.
import { renameSync, rmSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { asRepository, commitAll, env, git } from "../support/git.js";
import { folderWith, read, weave, writeFiles } from "../support/webs.js";

const contents = (title) => `Title: Demo\nLanguage: C\n\nSections\n\t${title}\n`;
const section = (number, title = "Main") =>
  `${title}.\n\n@ It returns ${number}.\n\n=\nint main(void) { return ${number}; }\n`;

describe.each(["tangle", "build"])("weave %s", (command) => {
  const run = (folder) => weave(folder, [command], { env });

  function upstreamAndClone(ignored = ".weave-manifest.json\n") {
    const upstream = folderWith({ "Contents.w": contents("Main"), "Main.w": section(1), ".gitignore": ignored });
    run(upstream);
    const clone = folderWith();
    git(clone, "clone", "--quiet", asRepository(upstream), ".");
    return { upstream, clone };
  }

  function expectToWrite(folder, number) {
    expect(run(folder)).toMatchObject({ status: 0, stderr: "" });
    expect(read(folder, "Tangled/Demo.c")).toContain(`return ${number};`);
  }

  test.each(["", ".weave-manifest.json\n"])(
    "a fresh clone can be edited before its first build (ignoring %j)",
    (ignored) => {
      const { clone } = upstreamAndClone(ignored);
      rmSync(join(clone, "Main.w"));
      writeFiles(clone, { "Contents.w": contents("Renamed"), "Renamed.w": section(2, "Renamed") });
      expectToWrite(clone, 2);
    },
  );

  test("a pull that changes web and output can be followed by an edit", () => {
    const { upstream, clone } = upstreamAndClone();
    run(clone);
    writeFiles(upstream, { "Main.w": section(2) });
    run(upstream);
    commitAll(upstream);
    git(clone, "pull", "--quiet");
    writeFiles(clone, { "Main.w": section(3) });
    expectToWrite(clone, 3);
  });

  test("a change of branch can be followed by an edit", () => {
    const { clone } = upstreamAndClone();
    git(clone, "switch", "--quiet", "--create", "topic");
    writeFiles(clone, { "Main.w": section(2) });
    run(clone);
    commitAll(clone);
    git(clone, "switch", "--quiet", "main");
    writeFiles(clone, { "Main.w": section(3) });
    expectToWrite(clone, 3);
  });

  test("outputs that lag behind the committed web are brought up to date", () => {
    const { clone } = upstreamAndClone();
    writeFiles(clone, { "Main.w": section(2) });
    commitAll(clone);
    expectToWrite(clone, 2);
  });

  test("an edit to an output is kept even though it is committed", () => {
    const { clone } = upstreamAndClone();
    writeFiles(clone, { "Tangled/Demo.c": "mine\n", "Main.w": section(2) });
    commitAll(clone);
    writeFiles(clone, { "Main.w": section(3) });
    expect(run(clone)).toMatchObject({ status: 1, stderr: expect.stringContaining("-mine") });
    expect(read(clone, "Tangled/Demo.c")).toBe("mine\n");
  });

  test("outside a repository nothing vouches for a differing file", () => {
    const { clone } = upstreamAndClone();
    renameSync(join(clone, ".git"), join(folderWith(), "moved"));
    writeFiles(clone, { "Main.w": section(2) });
    expect(run(clone)).toMatchObject({ status: 1, stderr: expect.stringContaining("--force") });
  });
});

test("a fresh clone's theme can be edited before its first build", () => {
  const files = { "Contents.w": contents("Main"), "Main.w": section(1), "theme/templates/footer.eta": "old footer" };
  const folder = folderWith(files);
  const build = () => weave(folder, ["build", "--theme", "theme"], { env });
  build();
  for (const output of ["Woven", "Tangled"]) rmSync(join(folder, output, ".weave-manifest.json"));
  writeFiles(asRepository(folder), { "theme/templates/footer.eta": "new footer" });
  expect(build()).toMatchObject({ status: 0, stderr: "" });
  expect(read(folder, "Woven/index.html")).toContain("new footer");
});
