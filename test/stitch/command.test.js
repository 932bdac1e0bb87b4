// `weave stitch` and `weave serve --stitch`, and where the base for merging comes from.
import { rmSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it, vi } from "vitest";
import { eventually, served } from "../serve/support.js";
import { asRepository, commitAll, git } from "../support/git.js";
import { folderWith, read, weave, writeFiles } from "../support/webs.js";
import { chunk, lines, project, snapshot, stitchIn } from "./support.js";

const web = (...code) => ({ "web.md": chunk("{{a.js}} =", ...code) });
const numbers = ["one();", "two();", "three();"];
const withNoCache = () => vi.stubEnv("XDG_CACHE_HOME", folderWith());

describe("the command", () => {
  it("is named by the refusal to overwrite, shows a diff, and then lets tangling go on", async () => {
    const made = await project(web(...numbers));
    const run = (...words) => weave(made.folder, [words[0], "web.md", ...words.slice(1)]);
    made.edit("two", "2");
    expect(run("tangle").stderr).toContain("Run weave stitch");
    const before = snapshot(made.folder);
    expect(run("stitch", "--dry-run")).toMatchObject({
      status: 0,
      stdout: expect.stringContaining("\n-two();\n+2();\n"),
    });
    expect(snapshot(made.folder)).toEqual(before);
    expect(run("stitch")).toMatchObject({ status: 0, stdout: "Stitched web.md\n" });
    expect(run("stitch")).toMatchObject({ status: 0, stderr: "There are no edits to stitch.\n" });
    made.change("web.md", "one", "1");
    expect(run("tangle").status).toBe(0);
  });

  it("shows both sides of a conflict, and fails, unless forced", async () => {
    const made = await project(web(...numbers));
    made.edit("two", "here");
    made.change("web.md", "two", "there");
    const { status, stderr } = weave(made.folder, ["stitch", "web.md"]);
    expect([status, stderr]).toEqual([1, expect.stringMatching(/a.js:2:1: error.*here\(\);.*web.md:5: there\(\);/s)]);
    expect(weave(made.folder, ["stitch", "web.md", "--force"]).status).toBe(0);
    expect(made.source()).toContain("here();");
  });

  it("finds the code in the folder that it is told of", () => {
    const folder = folderWith(web(...numbers));
    weave(folder, ["tangle", "web.md", "--out", "out"]);
    writeFiles(folder, { "out/a.js": "new();\n" });
    expect(weave(folder, ["stitch", "web.md", "--tangle-out", "out"]).status).toBe(0);
    expect(read(folder, "web.md")).toBe(web("new();")["web.md"]);
  });
});

it("one refusal holds back every file", async () => {
  const made = await project({ "web.md": chunk("{{a.js}} =", "a();") + chunk("{{b.js}} =", "b();") });
  made.edit("a()", "fine()");
  made.change("Tangled/b.js", "b()", "here()");
  made.change("web.md", "b()", "there()");
  const before = snapshot(made.folder);
  expect((await made.stitch()).isRefused).toBe(true);
  expect(snapshot(made.folder)).toEqual(before);
});

describe("a save in the middle of a stitch", () => {
  /** Acts when the stitch has read everything, and starts to try its result. */
  const meanwhile = (act) => {
    let linkings = 0;
    return { onLinked: async () => void (++linkings === 2 && act()) };
  };

  it("is left alone in a source", async () => {
    const made = await project(web(...numbers));
    made.edit("two", "2");
    const { reports } = await made.stitch(meanwhile(() => made.change("web.md", "one", "1")));
    expect(reports).toEqual([expect.stringContaining("has changed since it was read")]);
    expect([made.source(), made.code()]).toEqual([
      web("1();", "two();", "three();")["web.md"],
      "one();\n2();\nthree();\n",
    ]);
  });

  it("is left alone in the code, and stitched next time", async () => {
    const made = await project(web(...numbers));
    made.edit("two", "2");
    await made.stitch(meanwhile(() => made.edit("2", "II")));
    expect((await made.stitch()).reports).toEqual([]);
    expect(made.source()).toContain("II();");
  });
});

it.each([
  ["source maps", web(...numbers), { sourceMaps: true }],
  ["line directives", { "web.nw": lines("<<a.c>>=", ...numbers, "@") }, { lineDirectives: true }],
])("code that was tangled with %s keeps them", async (_, files, options) => {
  const made = await project(files, options);
  const edited = made.edit("two", "2");
  withNoCache();
  expect((await made.stitch()).reports).toEqual([]);
  expect([made.source(), made.code()]).toEqual([files[made.entry].replace("two", "2"), edited]);
});

it("an editor's own line ends are no edit, and a missing last one is put back", async () => {
  const made = await project(web(...numbers));
  made.edit(() => "one();\r\n2();\r\nthree();");
  expect((await made.stitch()).reports).toEqual([expect.stringContaining("warning: the web ends this file with")]);
  expect([made.source(), made.code()]).toEqual([
    web("one();", "2();", "three();")["web.md"],
    "one();\n2();\nthree();\n",
  ]);
});

it("changes that touch, or that both sides made, are no conflict", async () => {
  const made = await project(web(...numbers));
  made.edit("one();\ntwo", "1();\n2");
  made.change("web.md", "two();\nthree();", "2();\n3();");
  expect((await made.stitch()).reports).toEqual([]);
  expect(made.code()).toBe("1();\n2();\n3();\n");
});

describe("with no kept copy", () => {
  const bothSides = (folder) =>
    writeFiles(folder, {
      "Tangled/a.js": read(folder, "Tangled/a.js").replace("one", "1"),
      "web.md": read(folder, "web.md").replace("three", "3"),
    });
  const cloneOf = (folder) => {
    const clone = folderWith();
    git(clone, "clone", "--quiet", folder, ".");
    return clone;
  };

  it("the manifest is enough while the web is unchanged, and otherwise the user must choose", async () => {
    const made = await project(web(...numbers));
    withNoCache();
    made.edit("two", "2");
    expect((await made.stitch({ dryRun: true })).sources).toHaveLength(1);
    bothSides(made.folder);
    expect((await made.stitch()).reports).toEqual([expect.stringContaining("cannot tell which side has changed")]);
  });

  it.each(["", ".weave-manifest.json"])(
    "a new clone can stitch commits made to both sides (ignoring %j)",
    async (ignored) => {
      const { folder } = await project({ ...web(...numbers), ".gitignore": ignored });
      bothSides(asRepository(folder));
      commitAll(folder);
      const clone = cloneOf(folder);
      expect((await stitchIn(clone, "web.md")).reports).toEqual([]);
      expect(read(clone, "web.md")).toBe(web("1();", "two();", "3();")["web.md"]);
    },
  );

  it("code that git ignores is remade from the web's history", async () => {
    const { folder } = await project({ ...web(...numbers), ".gitignore": "Tangled" });
    bothSides(asRepository(folder));
    commitAll(folder);
    withNoCache();
    expect((await stitchIn(folder, "web.md")).reports).toEqual([]);
    expect(read(folder, "Tangled/a.js")).toBe("1();\ntwo();\n3();\n");
  });

  it("code that only lags behind the web is no edit", async () => {
    const made = await project(web(...numbers));
    rmSync(join(made.folder, "Tangled/.weave-manifest.json"));
    asRepository(made.folder);
    made.change("web.md", "two", "2");
    expect(await made.stitch()).toEqual(expect.objectContaining({ reports: [], sources: [], tangled: [] }));
  });
});

it("serve stitches each save once, and still tangles", async () => {
  const made = await project({ "web.md": chunk("{{a.js}} =", "{{b}}", "and();", "{{b}}") + chunk("{{b}} =", "b();") });
  const { site, text } = await served(join(made.folder, "web.md"), { tangle: true, stitch: true });
  const stitches = [];
  site.on("stitched", (sources) => stitches.push(sources));
  await text("/");
  for (const [from, to] of [
    ["b()", "first()"],
    ["first()", "second()"],
  ]) {
    made.edit(from, to);
    await eventually(made.code).toBe(lines(`${to};`, "and();", `${to};`));
    await eventually(() => text("/")).toContain(to.slice(0, -2));
  }
  made.change("web.md", "and()", "then()");
  await eventually(made.code).toBe(lines("second();", "then();", "second();"));
  expect([stitches.length, site.diagnostics]).toEqual([2, []]);
});
