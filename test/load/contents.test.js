import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { loaded } from "../support/loading.js";
import { folderWith } from "../support/webs.js";

const section = (code) => `@ =\n${code}\n`;
const head = "Title: Demo\nLanguage: Python\n";

/** A web that lists `lines`, with a file for each title. */
function listing(...lines) {
  const titles = lines.filter((line) => line.startsWith("\t")).map((line) => /[^\t"]+/.exec(line)[0]);
  return {
    "Contents.w": `${head}\n${lines.join("\n")}\n`,
    ...Object.fromEntries(titles.map((t) => [`${t}.w`, "@ A."])),
  };
}
const pagesOf = async (files, entry) => (await loaded(files, entry)).sections.map(({ page }) => page);

describe("a contents file", () => {
  it("gives chapters their purposes, and finds sections wherever they may be", async () => {
    const { web, code, reports } = await loaded({
      "Contents.inweb": `${head}\nPreliminaries\n\tFirst\n\nChapter 1: Body\n"Its purpose,\non two lines."\n\tThe Second\n\t"Third" at "x/y.w"\n`,
      "Preliminaries/First.w": section("a"),
      "Chapter_1/the_second.md": "    b\n",
      "x/y.w": section("c"),
    });
    expect(reports).toEqual([]);
    expect(web.chapters.map(({ title, purpose }) => [title, purpose])).toEqual([
      ["Preliminaries", undefined],
      ["Chapter 1: Body", "Its purpose, on two lines."],
    ]);
    expect(code).toEqual({ "Demo.py": "a\nb\nc\n" });
  });

  it("makes targets of independent chapters and sections", async () => {
    const { code } = await loaded({
      "Contents.w": `${head}\nChapter 1: A\n\tOne\n\tTool (Independent Ruby)\n\nAppendix A: Extra (Independent Perl)\n\tTwo\n`,
      "One.w": section("a"),
      "Tool.w": section("b"),
      "Two.w": section("c"),
    });
    expect(code).toEqual({ "Demo.py": "a\n", "Tool.rb": "b\n", "Extra.pl": "c\n" });
  });

  it("has all its faults reported at their lines", async () => {
    const { reports } = await loaded({
      "Contents.w": `${head}\nSections\n\tLost\n\t"Away" at "../away.w"\nWhat is this\n\nConventions {\n\tpigs can fly\n}\n`,
    });
    expect(reports).toEqual([
      expect.stringContaining('Contents.w:10: warning: the convention "pigs can fly" is not implemented'),
      expect.stringContaining('Contents.w:7: error: cannot make sense of "What is this"'),
      expect.stringMatching(/^Contents.w:5: error: cannot find .*"Lost" \(looked for Lost.md, Lost.w/),
      expect.stringContaining("Contents.w:6: error"),
    ]);
  });

  it("cannot name a file outside the web", async () => {
    const { reports } = await loaded({ "web/Contents.w": 'Sections\n\t"A" at "../a.w"\n', "a.w": "@ A." }, "web");
    expect(reports).toEqual([expect.stringContaining("web/Contents.w:2: error: ../a.w is outside the web")]);
  });
});

describe("page names", () => {
  it.each([
    [
      ["Sections", "\tParagraph Numbers", "\tThe Parser", "\tIndex", "\tRe-entry"],
      ["prnm", "thprs", "indx", "rntry"],
    ],
    [
      ["Manual", "\tParagraph Numbers", "Chapter 2: B", "\tPlain Names", "\tPut Numbers", "Appendix A: C", "\tStreams"],
      ["M-pn", "2-pn", "2-pn2", "A-str"],
    ],
    [
      ["Sections", "\tOn", '\t"Chosen" = "on"', '\t"Home" = "Index"'],
      ["on2", "on", "Index2"],
    ],
    [
      ["Sections", "\t解析器", "\tРазбор", "\t#?%"],
      ["解析器", "разбо", "page"],
    ],
  ])("of %j are %j", async (lines, pages) => {
    expect(await pagesOf(listing(...lines))).toEqual(pages);
  });

  it("give way to those of imported sections", async () => {
    const files = {
      ...listing("Import: base", "Chapter 1: A", "\tDiagramming"),
      "base-module/Contents.w": "Chapter 1: B\n\tDiagrams\n",
      "base-module/Diagrams.w": "@ B.",
    };
    expect(await pagesOf(files)).toEqual(["1-dgr2"]);
  });
});

describe("modules", () => {
  const web = (folder, imports, code) => ({
    [`${folder}/Contents.w`]: `Title: ${folder.split("/").at(-1)}\nLanguage: Python\n${imports.map((name) => `Import: ${name}\n`).join("")}\nSections\n\tCode\n`,
    [`${folder}/Code.w`]: section(code),
    ".git/HEAD": "",
  });

  it("are tangled once each, before what imports them", async () => {
    const files = { ...web("app", ["a", "b"], "app"), ...web("a-module", ["b"], "a"), ...web("b-module", [], "b") };
    expect((await loaded(files, "app")).code).toEqual({ "app.py": "b\na\napp\n" });
  });

  it("are found with --import-from, and needed only for tangling", async () => {
    const folder = folderWith({ ...web("app", ["a"], "app"), ...web("far/a-module", [], "a") });
    expect((await loaded(folder, "app")).reports[0]).toMatch(/^app\/Contents.w:3: error: cannot find the module "a"/);
    expect((await loaded(folder, "app", { tangle: false })).reports[0]).toContain("warning: cannot find the module");
    expect((await loaded(folder, "app", { importFrom: [join(folder, "far")] })).code["app.py"]).toBe("a\napp\n");
  });

  it("cannot import one another", async () => {
    const { reports } = await loaded({ ...web("a-module", ["b"], "a"), ...web("b-module", ["a"], "b") }, "a-module");
    expect(reports).toEqual([expect.stringContaining("cycle: a-module → b-module → a-module")]);
  });

  it("are read once in a colony", async () => {
    const { project } = await loaded({
      "colony.inweb": 'Colony {\n\tmember: "x"\n\tmember: "y"\n\tmember: "a" at "a-module"\n}\n',
      ...web("x", ["a"], "x"),
      ...web("y", ["a"], "y"),
      ...web("a-module", [], "a"),
    });
    const [x, y, a] = project.members.map((member) => member.web);
    expect(x.modules[0]).toBe(a);
    expect(y.modules[0]).toBe(a);
  });
});

it("a folder of Markdown has its README first, then names in order, with subfolders as chapters", async () => {
  const names = ["10.md", "2.md", "README.md", "guide/b.md", "guide/A.md", "node_modules/x.md", ".hidden.md"];
  const { web } = await loaded(Object.fromEntries(names.map((name) => [name, "Text."])));
  expect(web.chapters.map(({ title, sections }) => [title, ...sections.map(({ page }) => page)])).toEqual([
    ["", "README", "2", "10"],
    ["guide", "guide-A", "guide-b"],
  ]);
});

it("a web in no language is tangled as text", async () => {
  expect((await loaded({ "notes.w": section("a") }, "notes.w")).code).toEqual({ "notes.txt": "a\n" });
});
