// What other Markdowns add within a paragraph, and the text that only looks like it.
import { describe, expect, it } from "vitest";
import { html, render } from "./page.js";

describe("a span", () => {
  it.each([
    [":rocket: :+1::tada:", "🚀 👍🎉"],
    [":material-check: :material-cog:{ .lg } Set", "✓  Set"],
    ["==a *b*== ^^c^^", "<mark>a <em>b</em></mark> <ins>c</ins>"],
    ["++ctrl+page-up++", "<kbd>Ctrl</kbd>+<kbd>Page Up</kbd>"],
    ["`#!python a()` `#!/bin/sh -e`", "<code>a()</code> <code>#!/bin/sh -e</code>"],
    ["[a](ants.md){ .md-button }", '<a class="button" href="ants.html">a</a>'],
    ["[](){#x}[a]{#y .b}", '<span id="x"></span><span id="y"></span>a'],
    ["![a](ant.png){ width=50% onload=x }", '<img src="Figures/ant.png" alt="a" width="50%">'],
    ["![a](ant.png?raw=true#gh-dark-mode-only)", '<img src="Figures/ant.png" alt="a" class="only-dark">'],
    ["Use HTML.\n\n*[HTML]: Markup", 'Use <abbr title="Markup">HTML</abbr>.'],
    ["Tea\n:   A drink.", "<dl><dt>Tea</dt><dd>A drink.</dd></dl>"],
  ])("%j", async (source, expected) => expect(await html(source)).toBe(expected));

  it.each([
    "at 10:100:1, std::art::x, :no-such-emoji: and a:b:c",
    "if a==b and c==d, or x == y == z",
    "C++ and C++, i++ + ++j",
    "the sets {a, b} and {x=1}",
    "match ^[a-z]+ or ^[0-9] here",
    "run --force (--dry-run), i--, a-b--c, ../.. and (c)",
  ])("is not in %j", async (source) => expect(await html(source)).toBe(source));

  it("is no formula where brackets are merely escaped", async () => {
    expect(await html(String.raw`a\[i+1\] and \[x=1\]`)).toBe("a[i+1] and [x=1]");
  });

  it("may be a footnote", async () => {
    const { html } = await render("a^[An *aside*.] b[^n]\n\n[^n]: Named.");
    expect(html).toMatch(/^<p>a<sup.*id="fn:1"><p>An <em>aside<\/em>\.<\/p>.*id="fn:2"><p>Named/);
  });
});

describe("punctuation", () => {
  const source = `"It's *so*" -- 1--2---no... \\"a\\" \`"b"\` <kbd>'</kbd> https://a.example/x--y`;

  it("is typeset in prose, and not in code, addresses or escapes", async () => {
    expect(await html(source)).toBe(
      `“It’s <em>so</em>” – 1–2—no… "a" <code>"b"</code> <kbd>'</kbd> <a href="https://a.example/x--y">https://a.example/x--y</a>`,
    );
  });

  it("is left as typed by a convention", async () => {
    expect(await html(source, { smartPunctuation: false })).toMatch(/^"It's <em>so<\/em>" -- 1--2---no\.\.\. /);
  });
});

it("a heading's id is its author's, or else made from what was typed", async () => {
  const { headings } = await render(
    "## Milk\n## Tea { #milk .x }\n## A -- b :tada:\n## C {#SP1}\n## D {#milk}\n## E {-}",
  );
  expect(headings.map(({ id, text }) => `${id} ${text}`)).toEqual([
    "milk-1 Milk",
    "milk Tea",
    "a----b-tada A – b 🎉",
    "user-content-SP1 C",
    "d D",
    "e E",
  ]);
});
