// Including files, and quoting the program.
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { exportDocument } from "../../src/commands/export/index.ts";
import { faultsOf, linksIn, textIn, woven } from "../support/sites.js";
import { folderWith } from "../support/webs.js";

const tea = `one
// ANCHOR: brew
two
  // #region inner
  three
  // #endregion
// ANCHOR_END: brew
# --8<-- [start:pour]
\`\`\`
# --8<-- [end:pour]
`;
const fenced = (line) => `\`\`\`text\n${line}\n\`\`\``;
const codeIn = (page) => Array.from(page.matchAll(/<pre class="extract.*?<\/pre>/gs), ([code]) => textIn(code));

async function pageWith(text, files = {}) {
  const { site, ...rest } = await woven({ "docs/a.md": `# A\n\n${text}\n`, "docs/tea.txt": tea, ...files });
  return { ...rest, site, page: /<main.*<\/main>/s.exec(site.get("docs-a.html"))[0] };
}

describe("code from a file", () => {
  it.each([
    [fenced("{{#include tea.txt:brew}}"), "two\n  three"],
    [fenced("{{#include tea.txt:3}}"), "two"],
    [fenced("{{ #include tea.txt::1 }} and {{#include tea.txt:3:3}}"), "one and two"],
    [fenced('  --8<-- "docs/tea.txt:brew"'), "  two\n    three"],
    [fenced('--8<-- "docs/tea.txt:pour"'), "```"],
    [fenced('--8<-- "docs/tea.txt:1:1,3:3"'), "one\ntwo"],
    [fenced("--8<--\ndocs/tea.txt:1:1\n;docs/none.txt\n--8<--"), "one"],
    [fenced("<!--@include: ./tea.txt#brew{,1}-->"), "two"],
    ["<<< @/docs/tea.txt#inner", "three"],
    [fenced('\\{{#include a}} <!--@@include: a-->\n;--8<-- "a"'), '{{#include a}} <!--@include: a-->\n--8<-- "a"'],
  ])("%j", async (text, code) => {
    const { page, messages } = await pageWith(text);
    expect([codeIn(page), messages]).toEqual([[code], []]);
  });

  it("may be what a terminal printed", async () => {
    const { page, messages } = await pageWith("<<< ./log.ansi", { "docs/log.ansi": "\x1b[1ma\x1b[0m".repeat(9) });
    expect([codeIn(page), messages]).toEqual([["a".repeat(9)], []]);
  });

  it("has the marks that its line asks for, and its file's name in a code group", async () => {
    const { page } = await pageWith("::: code-group\n<<< ./tea.txt#brew{2 c:line-numbers}\n<<< ./tea.txt [All]\n:::");
    expect(page).toMatch(/tab-label">tea\.txt<.*line-highlighted" data-line="2"> +three.*tab-label">All</s);
  });

  it.each([
    ["{{#include none.md}}", 'missing file "none.md"'],
    ["{{#include tea.txt:milk}}", 'nothing is included: "tea.txt" has no region "milk"'],
    ["{{#include tea.txt:99:}}", 'nothing is included: "tea.txt" has no line 99'],
    ["{{#include a.md}}", 'nothing is included: "a.md" includes itself'],
    ["{{#include .secret}}", 'the file ".secret" is a dot file, or in a dot folder, so it is left out'],
    ["<<< ./blob.bin", "cannot read blob.bin: it is a binary file"],
    ['--8<-- "https://a.example/b"', '"https://a.example/b" is not included, since a build fetches nothing'],
  ])("%s is warned of on its line, and stays", async (text, message) => {
    const { page, diagnostics } = await pageWith(text, { "docs/.secret": "password", "docs/blob.bin": "\0" });
    expect(diagnostics).toMatchObject([{ message, position: { line: 3 } }]);
    expect(page).toMatch(/#include|&lt;/);
    expect(page).not.toContain("password");
  });
});

describe("prose from a file", () => {
  const parts = {
    "parts/b.txt": "---\ntitle: B\n---\n## Milk {#m}\n\n![Dot](dot.svg) [gone](gone.md)\n\n{{#include c.txt}}\n",
    "parts/c.txt": "- *deep*\n- down\n",
    "parts/dot.svg": "<svg/>",
    "docs/z.md": "# Z\n\n[Milk](a.md#m)\n",
  };

  it("is Markdown, with its own anchors, addresses and lines", async () => {
    const { page, site, diagnostics } = await pageWith(
      "!!! note\n    {{#include ../parts/b.txt}}\n\n[lost](lost.md)",
      parts,
    );
    expect(page).toMatch(
      /role="note">.*<h2 id="m">Milk.*dot\.svg.*<li><em>deep<\/em><\/li>\s*<li>down<\/li>\s*<\/ul>\s*<\/div>/s,
    );
    expect(linksIn(site.get("docs-z.html"))).toContain("Milk → docs-a.html#m");
    expect(diagnostics.map(({ position }) => `${position.file.slice(-5)}:${position.line}`).sort()).toEqual([
      "/a.md:6",
      "b.txt:6",
    ]);
  });

  it("is not asked for by a directive in a code span", async () => {
    const { page, messages } = await pageWith("`{{#include none}}` and `\\{{#include none}}`");
    expect(messages).toEqual([]);
    expect(textIn(page)).toContain("{{#include none}} and {{#include none}}");
  });

  it("comes from where mkdocs.yml says, which may give every page definitions", async () => {
    const settings = "{ base_path: parts, auto_append: [links.txt] }";
    const { site, messages } = await woven({
      "mkdocs.yml": `site_name: Tea\nmarkdown_extensions:\n  - pymdownx.snippets: ${settings}\n`,
      "docs/a.md": '# A\n\n--8<-- "b.txt"\n',
      "docs/z.md": "# Z\n",
      "parts/b.txt": "See [tea].\n",
      "parts/links.txt": "[tea]: https://a.example/\n",
    });
    expect(messages).toEqual([]);
    expect(linksIn(site.get("a.html"))).toContain("tea → https://a.example/");
  });

  it("cannot multiply without end", async () => {
    const { messages } = await pageWith("{{#include b.txt:1:}}", { "docs/b.txt": "{{#include b.txt:1:}}\n".repeat(9) });
    expect(messages).toContain("nothing is included: this page has reached the limit on what it may include");
  });
});

describe("quoting the program", () => {
  const program = (drink) =>
    `# Pot\n\n    int main() {\n        {{brew}}\n    }\n\n{{brew}} =\n\n    boil();\n    {{pour}}\n\n{{pour}} =\n\n    pour(${drink});\n`;
  const guide =
    '# Guide\n\n{{#chunk brew}}\n\n{{#tangled pot.c from="boil" to="pour"}}\n\n{{#include note.txt}}\n\n[On](#milk)\n';
  const web = { "pot.c.md": program("tea"), "guide.md": guide, "note.txt": "## Milk\n" };

  it("shows code as it is tangled, under a link to where it is written", async () => {
    const { site, messages } = await woven(web);
    expect([messages, faultsOf(site)]).toEqual([[], []]);
    expect(codeIn(site.get("guide.html"))).toEqual(["boil();\npour(tea);", "boil();\n{\npour(tea);"]);
    expect(linksIn(site.get("guide.html"))).toContain("brew → pot.html#SP1_1");
  });

  it("waits for a grammar that tangling needs, on a page and in an export", async () => {
    const quoting = (language, code) => ({
      [`p.${language}.md`]: `# P\n\n{{#chunk a}}\n\n{{a}} =\n\n      {{b}}\n\n{{b}} =\n\n${code.replace(/^/gm, "    ")}\n`,
    });
    const { site } = await woven(quoting("ex", 'x = ~s"""\nhi\n"""'));
    expect(codeIn(site.get("p.html"))[0]).toContain("hi");
    const { document } = await exportDocument(folderWith(quoting("pl", "print <<X;\nhi\nX")), { format: "text" });
    expect(document.match(/^ +hi$/gm)).toHaveLength(2);
  });

  it("suggests the nearest name", async () => {
    const { diagnostics } = await woven({ ...web, "guide.md": "# Guide\n\n{{#chunk brow}}\n" });
    expect(diagnostics).toMatchObject([{ message: 'there is no chunk "brow" to quote', hint: 'did you mean "brew"?' }]);
  });

  it.each([
    ["pot.c.md", program("coffee"), "coffee"],
    ["note.txt", "## Sugar\n", "Sugar"],
  ])("gives from the cache what a fresh build gives, once %s has changed", async (name, text, word) => {
    const [folder, store] = [folderWith(web), new Map()];
    await woven(folder, { store });
    writeFileSync(join(folder, name), text);
    const [cached, fresh] = [await woven(folder, { store }), await woven(folder)];
    expect(cached.site.get("guide.html")).toContain(word);
    expect([cached.site, cached.messages]).toEqual([fresh.site, fresh.messages]);
  });

  it("is exported too, with boxes, tabs and marked lines", async () => {
    const more =
      '\n??? tip "*Why*"\n    a\n\n=== "One"\n    ```c\n    b(); // [!code ++]\n    ```\n\nTerm\n: ==c==\n\n<Foo />\n';
    const { document } = await exportDocument(folderWith({ ...web, "guide.md": guide + more }), { format: "markdown" });
    expect(document).toContain("**brew**\n\n```c\nboil();\npour(tea);\n```");
    expect(document).toMatch(
      /# Milk\n.*> \*{3}Why\*{3}\n>\n> a\n\n\*\*One\*\*\n\n```diff\n\+b\(\);\n```\n\n\*\*Term\*\*\n\n> \*\*c\*\*\n/s,
    );
    expect(document).not.toContain("Foo");
  });
});
