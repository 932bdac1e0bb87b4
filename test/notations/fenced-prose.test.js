// How the Markdown round fenced chunks comes out on the page.
import { expect, test } from "vitest";
import { fence, text } from "../support/projects.js";
import { faultsOf, linksIn, textIn, woven } from "../support/sites.js";

const chunk = ["'''{.c file=x.c}", "int x;", "'''"];

async function pageOf(...lines) {
  const { site, messages } = await woven({ "a.md": text(...lines) }, { notation: "entangled" });
  expect(messages).toEqual([]);
  return /<main.*<\/main>/s.exec(site.get("a.html"))[0];
}

function alertsIn(page) {
  const alerts = page.matchAll(/alert-(\w+)"[^<>]*><\w+ class="alert-title">(.*?)<\/(?:p|summary)>/g);
  return Array.from(alerts, ([, kind, title]) => `${kind} ${title}`);
}

test("front matter gives the title, and is not shown", async () => {
  const page = await pageOf("---", 'title: "A: b"', "layout: wide", "---", "Text.", ...chunk);
  expect(page).toMatch(/<h1[^>]*>A: b</);
  expect(page).not.toContain("layout");
});

test("a list item goes on as prose after its chunk", async () => {
  const page = await pageOf("1.  First:", ...chunk.map((line) => `    ${line}`), "    Then *more*.", "2.  Second.");
  expect(page).toContain("Then <em>more</em>.");
  expect(page).toContain('<ol start="2">');
});

test("admonitions, blocks and divisions become alerts, one for each", async () => {
  const page = await pageOf(
    ...['!!! warning "Mind `x`"', "", "    One *a*.", "", "    /// aside", "    Inner.", "    ///", ""],
    ...[
      "??? tip",
      "    Term",
      "    :   - item",
      "",
      "::: {.callout-important}",
      "Three.",
      ":::",
      "::: wide",
      "Plain.",
      ":::",
    ],
  );
  expect(alertsIn(page)).toEqual(["warning Mind <code>x</code>", "note Aside", "tip Tip", "important Important"]);
  expect(page).toMatch(/<em>a<\/em>.*<li>item<\/li>.*<p>Plain\.<\/p>/s);
  expect(textIn(page)).not.toMatch(/:::|\/\/\/|!!!/);
});

test("what only Documenter can fill in is left out", async () => {
  const page = await pageOf("'''@meta", "Secret = 1", "'''", "See [this](@ref x).", "'''@example 1", "shown()", "'''");
  expect(textIn(page)).toMatch(/See this\..*shown\(\)/s);
  expect(page).not.toContain("Secret");
});

test("citations show their keys, and a request for an outline is left out", async () => {
  const page = await pageOf("[[_TOC_]]", "", "As in [Knuth1984](@cite).", "", "[TOC]", ...chunk);
  expect(textIn(page)).toContain("As in [Knuth1984].");
  expect(page).not.toContain("TOC");
});

test("mdBook's admonitions and a lesson's divisions become alerts", async () => {
  const page = await pageOf(
    ...[`'''admonish warning title="Mind"`, "One *a*.", "'''", "'''admonish", "Two.", "'''"],
    ...[":::questions", "- Why?", ":::", ...chunk],
  );
  expect(alertsIn(page)).toEqual(["warning Mind", "note Note", "note Questions"]);
  expect(page).toContain("One <em>a</em>.");
});

test.each([
  [String.raw`So \(t\) and \( a_1 \).`, ["t", " a_1 "]],
  [String.raw`So \\(a\_1 \\{b\\}\\).`, [String.raw`a_1 \{b\}`]],
  [`\\[\nx = 1\n\\]`, ["x = 1"]],
  [String.raw`$$\begin{matrix}a\\[2pt](b)\end{matrix}$$`, [String.raw`\begin{matrix}a\\[2pt](b)\end{matrix}`]],
  [String.raw`Units \[ $m^2$ \].`, ["m^2"]],
  ["See \\[1\\], \\(an aside\\) and `\\(x\\)`.", []],
])("MathJax's brackets are maths, and escaped ones are not: %s", async (prose, formulas) => {
  const page = await pageOf(prose, ...chunk);
  expect(Array.from(page.matchAll(/x-tex">(.*?)<\/annotation>/gs), ([, tex]) => tex)).toEqual(formulas);
});

test("a chunk in a comment is hidden, and one in details is shown under its summary", async () => {
  const hidden = await pageOf("Before.", "<!-- why", ...chunk, "more", "-->", "After.");
  expect(textIn(hidden)).toMatch(/Before\..*After\./s);
  expect(textIn(hidden)).not.toMatch(/int x|why|more|--/);
  const folded = await pageOf("<details><summary>The code</summary>", "", ...chunk, "", "</details>", "", "After.");
  expect(folded).toContain("<strong>The code</strong>");
  expect(textIn(folded)).toMatch(/int x;.*After\./s);
  expect(textIn(folded)).not.toContain("details");
});

test("links between documents lead to their pages, and figures are found", async () => {
  const { site, messages } = await woven({
    "entangled.toml": 'version = "2.0"\n',
    "lit/a.md": text("# A", "[On](sub/b.md#part-two) and [away][far].", ...chunk, "[far]: https://example.org/"),
    "lit/sub/b.md": text("# B", "## Part two", "![Dot](../dot.svg)") + fence("{.python}", "shown = 1"),
    "lit/dot.svg": "<svg/>",
  });
  expect([messages, faultsOf(site)]).toEqual([[], []]);
  expect(linksIn(site.get("a.html"))).toEqual(
    expect.arrayContaining(["On → sub-b.html#part-two", "away → https://example.org/"]),
  );
  expect(site.get("sub-b.html")).toMatch(/<img[^>]*dot\.svg/);
});
