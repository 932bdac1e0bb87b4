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
  const alerts = [...page.matchAll(/alert-(\w+)" role="note"><p class="alert-title">(.*?)<\/p>/g)];
  expect(alerts.map(([, kind, title]) => `${kind} ${title}`)).toEqual([
    "warning Mind <code>x</code>",
    "note Aside",
    "tip Tip",
    "important Important",
  ]);
  expect(page).toMatch(/<em>a<\/em>.*<li>item<\/li>.*<p>Plain\.<\/p>/s);
  expect(textIn(page)).not.toMatch(/:::|\/\/\/|!!!/);
});

test("what only Documenter can fill in is left out", async () => {
  const page = await pageOf("'''@meta", "Secret = 1", "'''", "See [this](@ref x).", "'''@example 1", "shown()", "'''");
  expect(textIn(page)).toMatch(/See this\..*shown\(\)/s);
  expect(page).not.toContain("Secret");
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
