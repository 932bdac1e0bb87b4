// Which heading is a document's title, and how it reads as text.
import { describe, expect, test } from "vitest";
import { withoutMarkup } from "../../src/prose/plain-text.ts";
import { text } from "../support/projects.js";
import { textIn, woven } from "../support/sites.js";

test.each([
  ["**Bold *and* plain** `a*b*`", "Bold and plain a*b*"],
  ["[A _link_](to.md) [![badge](b.svg)](there) ![logo][ref]", "A link"],
  ['<img src="logo.png"> H<sub>2</sub>O[^1]', "H2O"],
  ["Computing $\\pi$ in $O(n \\log n)$", "Computing π in O(n log n)"],
  ["$\\mathbb{R}^2 \\to \\Omega$, $\\frac{1}{2}$", "R^2 → Ω, 1/2"],
  ["Intel $`x`$86", "Intel x86"],
  ["\\*Not\\* \\$x\\$", "*Not* $x$"],
])("%s reads as %s", (markdown, words) => {
  expect(withoutMarkup(markdown)).toBe(words);
});

test.each(["[Draft] char *p, a * b", "snake_case_name", "Vec<T> and <b>", "$5 or $10", "$HOME/$USER", "C:\\dir"])(
  "%s has no markup",
  (title) => expect(withoutMarkup(title)).toBe(title),
);

describe.each(["markdown", "markdowncode", "entangled"])("in %s", (notation) => {
  async function pageOf(...lines) {
    const { site, messages } = await woven({ "a.md": text(...lines) }, { notation });
    expect(messages).toEqual([]);
    const [main] = /<main.*<\/main>/s.exec(site.get("a.html"));
    return { main, headings: Array.from(main.matchAll(/<h([12])[^>]*>(.*?)<\/h\1>/g), ([, , html]) => textIn(html)) };
  }

  test("the first of several top headings is the title", async () => {
    expect((await pageOf("# One", "Text.", "", "# Two", "More.")).headings).toEqual(["One", "Two"]);
  });

  test("a title may stand below a logo, which stays", async () => {
    const logo = ["<!-- top -->", "", "[![Logo](https://example.org/a.png)](https://example.org/)", ""];
    const { main, headings } = await pageOf(...logo, "# One", "Text.");
    expect(headings).toEqual(["One"]);
    expect(main).not.toContain('id="SP2"');
    expect(main).toContain('src="https://example.org/a.png"');
  });

  test("a heading below text is no title", async () => {
    expect((await pageOf("Text.", "", "# One", "More.")).headings).toEqual(["a", "One"]);
  });
});
