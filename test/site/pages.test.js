import { describe, expect, it } from "vitest";
import { classicWeb, faultsOf, linksIn, textIn, woven } from "../support/sites.js";

const twoSections = {
  One: `Where it starts.

@h Start. ^"core: the way in"
See //Two//, //helper// and @<Shared@>.

=
function main() {
  return helper(@<Value@>) + "text";
  @<Shared@>
}

@<Value@> =
42

@<Shared@> (webwide) =
first();
`,
  Two: "@ More.\n\n@<Shared@> +=\nsecond();\n\n@ =\nfunction helper() {}\n",
};

const paragraphOf = (html, id) => html.split(/(?=<[^<>]* id="SP[\d_]+")/).find((part) => part.includes(` id="${id}"`));
const dataOf = (script) => new Function("weaveData", `return ${script}`)((value) => value);

describe("a section's page", () => {
  it("links each use to its definition, and each definition to its uses and continuations", async () => {
    const { site, messages } = await woven(classicWeb(twoSections));
    const page = site.get("on.html");
    expect(messages).toEqual([]);
    expect(page).toContain('<a class="chunk-use" href="#SP1_1">Value <small>§1.1</small></a>');
    expect(linksIn(paragraphOf(page, "SP1_2"))).toEqual(expect.arrayContaining(["§1 → #SP1", "Two §1 → tw.html#SP1"]));
    expect(paragraphOf(site.get("tw.html"), "SP1")).toContain('href="on.html#SP1_2"');
    expect(faultsOf(site)).toEqual([]);
  });

  it("keeps the colours round a use within a line", async () => {
    const { site } = await woven(classicWeb({ One: '@ =\nsay(@<it\'s "odd@>, "text", 42);\n\n@<it\'s "odd@> =\n1\n' }));
    expect(site.get("on.html")).toMatch(/<\/a>, <span class="s">"text"<\/span>, <span class="n">42<\/span>/);
  });

  it("links identifiers from code and prose, and lists their uses at the definition", async () => {
    const { site } = await woven(classicWeb(twoSections));
    expect(linksIn(site.get("on.html")).filter((link) => link === "helper → tw.html#SP2")).toHaveLength(2);
    expect(linksIn(paragraphOf(site.get("tw.html"), "SP2"))).toContain("One §1 → on.html#SP1");
  });

  it("links a label to its line", async () => {
    const conventions = [String.raw`labels match //\* ([A-Z]) \*//`];
    const { site } = await woven(classicWeb({ One: "@ See //#B//.\n\n=\na();\nb(); /* B */\n" }, { conventions }));
    expect(linksIn(site.get("on.html"))).toContain("B → #SP1-B");
    expect(faultsOf(site)).toEqual([]);
  });

  it("hands other pages only the chunks that they may need", async () => {
    const { site } = await woven(classicWeb({ ...twoSections, Three: "@ =\n@<a@>\n\n@<a@> =\nb\n" }));
    expect(dataOf(site.get("_weave/chunks/on.js")).SP1_2.next).toBe("tw.html#SP1");
    expect(site.has("_weave/chunks/thr.js")).toBe(false);
  });

  it.each([
    ["https://github.com/o/r", "https://github.com/o/r/edit/main/One.w"],
    ["git@github.com:o/r.git", "https://github.com/o/r/edit/main/One.w"],
    ["o/r", "https://github.com/o/r/edit/main/One.w"],
    ["https://github.com/o/r/tree/trunk/book", "https://github.com/o/r/edit/trunk/book/One.w"],
    ["https://gitlab.com/o/r/", "https://gitlab.com/o/r/-/edit/main/One.w"],
    ["javascript:alert(1)", undefined],
  ])("has an edit link for the repository %s", async (repository, expected) => {
    const { site } = await woven(classicWeb(twoSections, { metadata: `Repository: ${repository}\n` }));
    expect(/href="([^"]*One\.w)"/.exec(site.get("on.html"))?.[1]).toBe(expected);
  });

  it("warns of what it cannot resolve, and leaves no dead link", async () => {
    const One = "@ See //Tow//.\n\n![A plan](plan.png)\n\n[notes](notes.txt)\n\n```klingon\nx\n```\n";
    const { site, diagnostics } = await woven(classicWeb({ One, Two: "@ Text.\n" }));
    expect(diagnostics.map(({ severity, message, position }) => [severity, position.line, message]).sort()).toEqual([
      ["warning", 3, "unresolved cross-reference //Tow//"],
      ["warning", 5, 'missing figure "plan.png"'],
      ["warning", 7, 'missing file "notes.txt"'],
      ["warning", 9, 'unknown language "klingon" is shown as plain text'],
    ]);
    expect(faultsOf(site)).toEqual([]);
  });
});

describe("the indexes and the search data", () => {
  it("list chunks, identifiers and tags", async () => {
    const { site } = await woven(classicWeb(twoSections));
    expect(linksIn(site.get("_weave/web/chunks.html"))).toContain("Value → ../../on.html#SP1_1");
    expect(linksIn(site.get("_weave/web/identifiers.html"))).toContain("helper → ../../tw.html#SP2");
    expect(textIn(site.get("_weave/web/tags.html"))).toContain("the way in");
  });

  it("hold each paragraph's heading, chunk, identifiers, prose and code", async () => {
    const { site } = await woven(classicWeb(twoSections));
    const [one] = dataOf(site.get(dataOf(site.get("_weave/search.js"))[0]));
    expect(one.paragraphs[0]).toEqual([
      "1",
      "Start",
      "",
      "main",
      expect.stringContaining("See Two"),
      'function main() {\nreturn helper( ) + "text";\n}',
    ]);
    expect(one.paragraphs[1][2]).toBe("Value");
  });
});

describe("the tangled view", () => {
  it("links each run of lines to its paragraph, and each chunk to its place", async () => {
    const { site } = await woven(classicWeb(twoSections));
    const view = site.get("_weave/web/tangled/Demo.js.html");
    expect(view).toContain('href="../../../tw.html#SP1"');
    expect(view).toContain('<span class="k">function');
    expect(paragraphOf(site.get("tw.html"), "SP1")).toContain('href="_weave/web/tangled/Demo.js.html#from-tw-1"');
  });

  it("has every line of a long file, over several pages", async () => {
    const lines = Array.from({ length: 7_000 }, (_, index) => `line${index}`);
    const { site } = await woven(classicWeb({ One: `@ =\n${lines.join("\n")}\n` }, { language: "None" }));
    const parts = [...site].filter(([path]) => path.includes("/tangled/"));
    expect(parts).toHaveLength(3);
    expect(parts.flatMap(([, html]) => html.match(/\bline\d+/g))).toEqual(lines);
    expect(faultsOf(site)).toEqual([]);
  });
});

describe("a site", () => {
  it("is ready for a host, with canonical links and a sitemap when its address is known", async () => {
    const plain = (await woven(classicWeb(twoSections))).site;
    expect([".nojekyll", "404.html", "sitemap.xml"].map((path) => plain.has(path))).toEqual([true, true, false]);
    const { site } = await woven(classicWeb(twoSections, { metadata: "Site URL: https://example.org/a&b\n" }));
    expect(site.get("sitemap.xml")).toContain("<loc>https://example.org/a&amp;b/on.html</loc>");
    expect(site.get("index.html")).toContain('rel="canonical" href="https://example.org/a&amp;b/"');
  });

  it("serves a single-file web under its own name and as the index", async () => {
    const { site } = await woven({ "sum.py.md": "# Sum\n\nAdds.\n\n    print(1 + 1)\n" }, { entry: "sum.py.md" });
    expect(site.get("index.html")).toBe(site.get("sum.html"));
    expect(faultsOf(site)).toEqual([]);
  });

  it("rewrites the links between the files of a Markdown folder", async () => {
    const { site, messages } = await woven({
      "README.md":
        "# Home\n\n[a](guide/Set%20up.md#first-steps) [b](#home) [c](guide/Set%20up.md#gone) [d](page.html)\n",
      "guide/Set up.md": "# Set up\n\n## First `steps`\n\n[back](../README.md) [top](..)\n",
      "page.html": "<script></script>",
    });
    expect(linksIn(site.get("index.html") + [...site.values()].join(""))).toContainEqual(
      expect.stringMatching(/^a → .*html#first-steps$/),
    );
    expect(messages).toEqual(['"Set up" has no heading or label #gone']);
    expect([...site.keys()].filter((path) => path.includes("page.html"))).toEqual(["_weave/web/files/page.html.txt"]);
    expect(faultsOf(site)).toEqual([]);
  });

  it("finds a heading in another file, if only one has it", async () => {
    const { site, messages } = await woven({
      "a.md": "# A\n\n[one](#Deep) [two](#b) [three](#twice)\n",
      "b.md": "# B\n\n## Deep\n\n## Twice\n",
      "c.md": "# C\n\n## Twice\n",
    });
    expect(linksIn(site.get("a.html"))).toEqual(expect.arrayContaining(["one → b.html#deep", "two → b.html"]));
    expect(messages).toEqual(['"A" has no heading or label #twice']);
  });

  it("links to a folder in the repository, and otherwise says that it is one", async () => {
    const web = (metadata) => ({ ...classicWeb({ One: "@ See [all](samples)." }, { metadata }), "samples/a.txt": "" });
    const { site } = await woven(web("Repository: https://example.org/r\n"));
    expect(linksIn(site.get("on.html"))).toContain("all → https://example.org/r/tree/main/samples");
    expect((await woven(web(""))).messages).toEqual(['"samples" is a folder, which the site cannot show']);
  });
});

it("a chunk of another section is shown with that section's title", async () => {
  const { site } = await woven(
    classicWeb({ One: "@<A@> (webwide) =\n1\n", Two: "@ =\n@<A@>\n@<B@>\n\n@<A@> +=\n2\n\n@<B@> =\n3\n" }),
  );
  const numbers = [...site.get("tw.html").matchAll(/<small>([^<]*§.*?)<\/small>/g)].map(([, text]) => text);
  expect(numbers).toEqual(["One §1", "§1.2", "One §1", "§1.2"]);
});
