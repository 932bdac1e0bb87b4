import { describe, expect, it } from "vitest";
import { loadedFile } from "../support/loading.js";

const python = (text) => loadedFile("demo.py.md", text);
const codeOf = async (text) => (await python(text)).code["demo.py"];
const fence = "```";

describe("MarkdownCode", () => {
  it("takes title, author, version and purpose from the head", async () => {
    const { web } = await python("# Sort by Seward (v1.2)\n\n_Counts, then writes._\n\nText.\n");
    expect(Object.fromEntries(web.metadata)).toMatchObject({
      title: "Sort",
      author: "Seward",
      "version number": "1.2",
      purpose: "Counts, then writes.",
    });
  });

  it("starts a paragraph at each second-level heading and after each chunk", async () => {
    const text = 'One.\n\n    a\n\nTwo.\n\n### Still two\n\n## Three ^"x"\n\n{{n}} =\n\n    b\n\n## ^"y"\nFour.\n';
    const { paragraphs } = await python(text);
    expect(
      paragraphs.map(({ heading, commentary, tags, chunk }) => [heading, commentary?.text, tags, !!chunk]),
    ).toEqual([
      [undefined, "One.", [], true],
      [undefined, "Two.\n\n### Still two", [], false],
      ["Three", undefined, ["x"], true],
      [undefined, "Four.", ["y"], false],
    ]);
  });

  it.each([
    ["an indented block", "Text.\n\n    if a:\n    \tb\n\n    c\n", "if a:\n\tb\n\nc\n"],
    ["a block indented by a tab", "\tif a:\n\t\tb\n", "if a:\n\tb\n"],
    ["not a line that carries on a paragraph", "Text\n    more text\n\n    a\n", "a\n"],
    ["not a fence by itself", `${fence}\n\n    x\n\n{{y}} =\n${fence}\n\n    a\n`, "a\n"],
    ["an indented block right under a name", "    {{n}}\n\n{{n}} =\n    a\n", "a\n"],
    ["a fence after a name", `    {{n}}\n\n{{n}} =\n\n${fence}py\n  a\n${fence}\n`, "  a\n"],
    ["a fence without a final line break", `{{Main}} =\n~~~\na\n~~~`, "a\n"],
    ["a longer fence round a shorter", `{{Main}} =\n${fence}\`\n${fence}\n${fence}\`\n`, `${fence}\n`],
    ["a fence in a list", `1. First:\n\n   {{Main}} =\n\n   ${fence}\n   a\n    b\n   ${fence}\n`, "a\n b\n"],
    ["a fence in a quotation", `> {{Main}} =\n>\n> ${fence}\n> a\n> ${fence}\n`, "a\n"],
    ["not the inner list of a list", "- one\n\n    - two\n\nText.\n\n    a\n", "a\n"],
    ["a block after a list, as Inweb has it", "- one\n\n\ta\n", "a\n"],
    ["not a list's prose, where chunks are fenced", `- one\n\n    more\n\n{{Main}} =\n${fence}\na\n${fence}\n`, "a\n"],
  ])("tangles %s", async (_, text, code) => {
    expect(await codeOf(text)).toBe(code);
  });

  it("orders phases, joins continuations, and sends chunks to files", async () => {
    const { code, reports } = await python(
      "    b\n    {{n}}\n\n{{z}} (tangled late) =\n\n    z\n\n{{n}} =\n\n    c\n\n{{n}} +=\n\n    d\n\n" +
        "{{a}} (webwide and tangled very early) =\n\n    a\n\n{{f}} (tangled to rock and roll.txt) =\n\n    f\n",
    );
    expect(reports).toEqual([]);
    expect(code).toEqual({ "demo.py": "a\nb\nc\nd\nz\n", "rock and roll.txt": "f\n" });
  });

  it.each(['s = "{{n}}"', "x = 1  # {{n}}", "m = {{1, 2}}"])("leaves %s as it is", async (line) => {
    expect(await codeOf(`    ${line}\n    {{n}}\n\n{{n}} =\n\n    n\n`)).toBe(`${line}\nn\n`);
  });

  it("drops the backslash that makes a use plain text", async () => {
    expect(await codeOf("    \\{{some name}}\n")).toBe("{{some name}}\n");
  });

  it("takes other delimiters from a convention", async () => {
    const text =
      "    f(<<n>>, {{n}})\n\n<<n>> =\n\n    1\n\nConventions {\n\tholon names are written between << and >>\n}\n";
    expect(await codeOf(text)).toBe("f(1, {{n}})\n");
  });

  it.each([
    ["{{n}} (sideways) =\n\n    a\n", 'demo.py.md:1: error: unknown chunk option "sideways"'],
    ["{{Main}} =\n\n    a\n\nText.\n\n    b\n", "demo.py.md:7: error: every chunk must have a name"],
    ["{{n}} =\n\n    a\n\n{{main}} =\n\n    {{n}}\n", 'demo.py.md:5: error: the chunk "main" must be the first'],
    [`{{Main}} =\n${fence}\na\n`, "demo.py.md:2: warning: this fence is never closed"],
  ])("reports %j", async (text, report) => {
    expect((await python(text)).reports.join("\n")).toContain(report);
  });
});

describe("a Markdown file with no language", () => {
  it("is one paragraph of prose", async () => {
    const { sections, paragraphs, code } = await loadedFile("notes.md", "# Notes\n\nA.\n\n    b\n\n## C\n");
    expect([sections[0].notation, paragraphs.length, code]).toEqual(["markdown", 1, {}]);
  });

  it("is a program in its fences' language if it names a chunk", async () => {
    const { code } = await loadedFile("notes.md", `{{Main}} =\n${fence}js\n1;\n${fence}\n`);
    expect(code).toEqual({ "notes.js": "1;\n" });
  });
});

it.each([
  ["sample.rust.md", "# Sample\n\nText.\n\n\tfn main() {}\n"],
  ["sample.rs.md", 'Page "p" {\n\t# Sample\n\n\tText.\n\n\t\tfn main() {}\n}\n'],
])("%s may name its language in full, or be one Page declaration", async (name, text) => {
  expect(await loadedFile(name, text)).toMatchObject({ code: { "sample.rs": "fn main() {}\n" }, reports: [] });
});
