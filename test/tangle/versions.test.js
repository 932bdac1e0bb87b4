// Chunks that are replaced and patched, and the program at each step.
import { join } from "node:path";
import { createPatch } from "diff";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { compileCode } from "../../src/commands/tangle/index.ts";
import { textOf } from "../../src/tangle/index.ts";
import { loadedFile } from "../support/loading.js";
import { faultsOf, linksIn, textIn, woven } from "../support/sites.js";
import { filesIn, folderWith, read, weave, writeFiles } from "../support/webs.js";

const chunk = (header, language, ...lines) =>
  `${header}\n\n\`\`\`${language}\n${lines.map((line) => `${line}\n`).join("")}\`\`\`\n\n`;
const patch = (name, ...lines) => chunk(`{{${name}}} :=`, "diff", ...lines);

const book = {
  "Contents.w": "Title: Book\nLanguage: Python\n\nSections\n\tOne\n\tAn Aside\n\tTwo: More\n\tThree\n",
  "One.md": `# One\n\n${chunk("{{Main}} =", "python", "{{Greet}}", "{{Part}}")}${chunk("{{Greet}} (webwide) =", "python", "a()", "{{Old}}")}${chunk("{{Old}} =", "python", "old()")}`,
  "An Aside.md": "# An Aside\n\nNo code.\n",
  "Two: More.md": `# Two: More\n\n${chunk("{{Greet}} :=", "python", "a()", "b()")}## Going on\n\n${chunk("{{Greet}} +=", "python", "c()")}`,
  "Three.md": `# Three\n\n${patch("Greet", " b()", "+{{New}}", "-c()")}${chunk("{{New}} =", "python", "new()")}${chunk("{{Part}} (webwide) =", "python", "part()")}${chunk("{{x.py}} =", "python", "{{Greet}}")}`,
};

async function stages(files, options, entry = ".") {
  const { tangled, diagnostics } = await compileCode(join(folderWith(files), entry), options);
  return [
    Object.fromEntries(tangled.map((file) => [file.path, textOf(file)])),
    ...diagnostics.map(({ message }) => message),
  ];
}

describe("the program", () => {
  test.each([
    [undefined, { "Book.py": "a()\nb()\nnew()\npart()\n", "x.py": "a()\nb()\nnew()\n" }],
    ["One", { "Book.py": "a()\nold()\n" }],
    ["an aside", { "Book.py": "a()\nold()\n" }],
    ["Two: More", { "Book.py": "a()\nb()\nc()\n" }],
    ["Two: More:1", { "Book.py": "a()\nb()\n" }],
    ["Two: More:Going on", { "Book.py": "a()\nb()\nc()\n" }],
    ["Three.md:§1", { "Book.py": "a()\nb()\n" }],
  ])("until %s", async (until, code) => {
    expect(await stages(book, { until })).toEqual([code]);
  });

  test("is refused for a place that the web doesn't have", async () => {
    expect(await stages(book, { until: "Thre" })).toEqual([{}, 'there is no section "Thre"']);
    expect(await stages(book, { until: "One:9" })).toEqual([{}, '"One" has no paragraph 9']);
  });

  test("has a folder for each section that changes it, and weave where knows them", () => {
    const folder = folderWith(book);
    expect(weave(folder, ["tangle", "--steps"]).stderr).toContain("needs --out");
    expect(weave(folder, ["tangle", "--steps", "--out", "s"]).status).toBe(0);
    const written = filesIn(join(folder, "s")).filter((path) => path.endsWith(".py"));
    expect(written).toEqual(["01-one/Book.py", "02-two-more/Book.py", "03-three/Book.py", "03-three/x.py"]);
    expect(weave(folder, ["where", "s/02-two-more/Book.py:3"]).stdout).toMatch(/^Two: More.md:15\n/);
    expect(weave(folder, ["where", "s/03-three/Book.py:2"]).stdout).toMatch(/^Two: More.md:7\n/);
    expect(weave(folder, ["tangle", "--root", "Greet", "--until", "One"]).stdout).toBe("a()\nold()\n");
  });

  test("equals each text of a random history, from git's kind of diff", async () => {
    const texts = fc.array(fc.array(fc.constantFrom("a", "b", "", "  c", "-- d", "++ e"), { maxLength: 12 }), {
      minLength: 2,
      maxLength: 5,
    });
    const follows = async (history) => {
      const files = history.map((lines) => ["top", ...lines, "end", ""].join("\n"));
      const steps = files.map((text, at) => {
        const diff = createPatch("a", files[at - 1] ?? "", text)
          .split("\n")
          .slice(2, -1);
        const code =
          at === 0 ? chunk("{{a.txt}} =", "text", text.trimEnd()) : patch("a.txt", ...(diff.length > 2 ? diff : []));
        return `## ^"step"\n\n${code}`;
      });
      const [code, ...reports] = await stages({ "a.md": `# A\n\n${steps.join("")}` }, { steps: true }, "a.md");
      expect([Object.values(code), reports]).toEqual([files, []]);
    };
    await fc.assert(fc.asyncProperty(texts, follows), { seed: 18, numRuns: 40 });
  });

  test("warns of code that is in no step, and takes a bare tag for the end of one", async () => {
    const web = `## ^"step"\n\n${chunk("{{a.py}} =", "py", "a")}${chunk("{{a.py}} +=", "py", "b")}`;
    expect(await stages({ "a.md": web }, { steps: true }, "a.md")).toEqual([
      { "01-a/a.py": "a\n" },
      expect.stringContaining("after the last step"),
    ]);
    expect(await stages({ "a.md": `${web}## ^"step"\n` }, { steps: true }, "a.md")).toEqual([
      { "01-a/a.py": "a\n", "02-a/a.py": "a\nb\n" },
    ]);
  });

  test("is refused at a step at which chunks use one another", async () => {
    const web = chunk("{{a.py}} =", "py", "{{A}}") + chunk("{{A}} =", "py", "{{A}}") + chunk("{{A}} :=", "py", "a");
    expect(await stages({ "a.md": web }, {}, "a.md")).toEqual([{ "a.py": "a\n" }]);
    expect(await stages({ "a.md": web }, { until: "a:1.1" }, "a.md")).toEqual([{}, expect.stringContaining("cycle")]);
  });

  test("can be patched in classic notation, and its constants come in turn", async () => {
    const web =
      "Title: A\nLanguage: Python\n\n@ A.\n\n=\n@<X@>\n@<X@> =\na\nb\nc\n@ B.\n@d N 1\n@<X@> (diff) :=\n-a\n@@\n c\n+N\n";
    expect(await stages({ "a.w": web }, {}, "a.w")).toEqual([{ "a.py": "N = 1\nb\nc\nN\n" }]);
    expect(await stages({ "a.w": web }, { until: "a:1.1" }, "a.w")).toEqual([{ "a.py": "a\nb\nc\n" }]);
  });
});

describe("a patch", () => {
  const base = chunk("{{a.js}} =", "js", "one();", "x();", "two();", "x();", "const s = `", "`;");

  test.each([
    [[" two();", "-y();"], /^a.md:16: error: this patch does not fit.*\n {2}a.md:6: two\(\);\n≠ a.md:7: x\(\);/],
    [["-x();"], /^a.md:15: error: this patch fits "a.js" in 2 places.*\n {2}a.md:5: x\(\);\n {2}a.md:7/],
    [["+y();"], /^a.md:15: error: this patch doesn't say where/],
    [[" one();", "y();"], /^a.md:16: error: this line of a patch has no sign/],
  ])("that is at fault says where: %j", async (lines, report) => {
    expect((await loadedFile("a.md", base + patch("a.js", ...lines))).reports).toEqual([expect.stringMatching(report)]);
  });

  test("needs something to patch", async () => {
    expect((await loadedFile("a.md", base + patch("b.js", "+a"))).reports[0]).toContain(
      "replaced before it is defined",
    );
  });

  test("is read in the light of the lines round it", async () => {
    const { code, reports } = await loadedFile("a.md", base + patch("a.js", " const s = `", "+{{item}}"));
    expect([code["a.js"].slice(-24), reports]).toEqual(["const s = `\n{{item}}\n`;\n", []]);
  });
});

test("pages show each change, and link the versions and the program so far", async () => {
  const { site, messages } = await woven(book);
  expect([messages, faultsOf(site)]).toEqual([[], []]);
  const three = site.get("thr.html");
  const rows = [...three.matchAll(/class="line-(\w+)">(.*?)\n</g)].map(([, kind, html]) => `${kind} ${textIn(html)}`);
  expect(rows).toEqual(["kept a()", "kept b()", "removed c()", "added New §1.1"]);
  expect(textIn(/<details class="whole">.*?<\/details>/s.exec(three)[0])).toContain("a()\nb()\nNew §1.1");
  expect(textIn(three)).toMatch(/changes Book.py[\s\S]*Replaces Two: More §1\./);
  expect(linksIn(three)).toEqual(expect.arrayContaining(["Greet §1 → #SP1", "x.py → _weave/web/steps/3-2.html"]));
  expect(linksIn(site.get("on.html"))).toEqual(
    expect.arrayContaining(["Greet §1.1 → #SP1_1", "Two: More §1 → twmr.html#SP1"]),
  );
  expect(textIn(site.get("_weave/web/steps/2.html"))).toContain("a()\nb()\nc()");
});

test("an export shows a patch as a diff", () => {
  const folder = folderWith(book);
  expect(weave(folder, ["export"]).stdout).toMatch(/:≡\s+```diff\n b\(\)\n\+⟨New §1.1⟩\n-c\(\)\n```/);
});

test("a name links to its last definition, also from the lines that a patch has kept", async () => {
  const first = chunk("{{a.py}} =", "python", "def f(): pass", "def g(): pass", "g()", "f()");
  const { site } = await woven(
    { "a.md": `# A\n\n${first}${patch("a.py", "-def g(): pass", "+def g(): return")}` },
    { entry: "a.md" },
  );
  expect(linksIn(site.get("a.html"))).toEqual(expect.arrayContaining(["g → #SP2", "f → #SP1"]));
});

test.each([
  ["new()", "newer()", "Three.md", "\nnewer()\n"],
  ["a()", "z()", "Two: More.md", "\nz()\nb()\n"],
  ["b()", "y()", undefined, undefined],
])("stitching %s into %s edits the paragraph that wrote it, unless a patch quotes it", (old, edited, source, text) => {
  const folder = folderWith(book);
  weave(folder, ["tangle"]);
  writeFiles(folder, { "Tangled/Book.py": read(folder, "Tangled/Book.py").replace(old, edited) });
  const { status, stderr } = weave(folder, ["stitch"]);
  expect(Object.keys(book).filter((name) => read(folder, name) !== book[name])).toEqual(source ? [source] : []);
  if (source) expect([status, read(folder, source)]).toEqual([0, expect.stringContaining(text)]);
  else expect([status, stderr]).toEqual([1, expect.stringContaining("patch")]);
});
