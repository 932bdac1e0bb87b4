import { describe, expect, test } from "vitest";
import { markdownOf, pagesOf, woven } from "./support.js";

describe("reStructuredText", () => {
  test.each([
    [
      "inline markup",
      "*a* **b** ``c\\`` `d` :code:`e` :math:`x^2` H\\ :sub:`2`",
      "*a* **b** `c\\` *d* `e` $x^2$ H<sub>2</sub>",
    ],
    ["marks that are no markup", "2 * 3 * 4, a_b, class_ and \\*c*", "2 \\* 3 \\* 4, a\\_b, class\\_ and \\*c\\*"],
    [
      "links",
      "`A <https://a.org>`_, B_, `c d`__\n\n.. _b: https://b.org\n__ https://c.org",
      "[A](https://a.org), [B](https://b.org), [c d](https://c.org)",
    ],
    ["headings, by order of first use", "One\n---\n\nTwo\n===\n\nThree\n-----", "## One\n\n### Two\n\n## Three"],
    [
      "references to headings",
      ":ref:`far` and `the end`_\n\n.. _far:\n\nThe End\n=======",
      "[The End](#far) and [the end](#the-20end)\n\n## The End",
    ],
    ["lists", "* a\n  b\n\n  3. c\n  4. d\n\n* e", "- a\n  b\n\n  3. c\n  4. d\n- e"],
    ["a sentence that opens with an initial", "A. Turing was\nhere.", "A. Turing was\nhere."],
    ["definitions and fields", "term\n   meaning\n\n:Size: big", "- **term**<br>meaning\n- **Size:** big"],
    ["literal blocks", "Like so::\n\n    a *b*\n      c\n\nd", "Like so:\n\n```text\na *b*\n  c\n```\n\nd"],
    [
      "code",
      ".. code-block:: python\n   :linenos:\n\n   x = 1\n\n>>> x\n1",
      "```python\nx = 1\n```\n\n```python\n>>> x\n1\n```",
    ],
    ["quotations", "a\n\n   b", "a\n\n> b"],
    ["maths", ".. math::\n\n   a &= b \\\\\n   c &= d", "$$ \\begin{aligned}a &= b \\\\ c &= d\\end{aligned} $$"],
    ["a simple table", "=== ===\na   b\n=== ===\nc   *d*\n    e\n=== ===", "| a | b |\n| --- | --- |\n| c | *d* e |"],
    ["a grid table", "+---+---+\n| a | b |\n+===+===+\n| c   d |\n+---+---+", "| a | b |\n| --- | --- |\n| c d |  |"],
    [
      "a list table",
      ".. list-table::\n   :header-rows: 1\n\n   * - a\n     - b\n   * - c\n     - d",
      "| a | b |\n| --- | --- |\n| c | d |",
    ],
    ["a CSV table", '.. csv-table::\n   :header: a, b\n\n   "c, d", e', "| a | b |\n| --- | --- |\n| c, d | e |"],
    ["figures", ".. figure:: a.png\n   :alt: An A\n\n   Caption.", "![An A](./a.png)\n\nCaption."],
    [
      "a footnote whose text follows a chunk",
      "a [#]_\nCHUNK\n.. [#] The *note*.",
      "a [^1]\n\n[^1]: The *note*.\n\nCHUNK",
    ],
    ["a footnote that nothing cites", ".. [2] Kept.", "\\[2\\] Kept."],
    ["substitutions", "|v| |w|\n\n.. |v| replace:: *one*", "*one* \\|w\\|"],
    ["comments go, and an unknown directive keeps its text", ".. gone\n   too\n\n.. frob:: a\n\n   b", "a\n\nb"],
  ])("%s", async (_, source, markdown) => expect(await markdownOf("rst", source)).toBe(markdown));

  test("an admonition becomes an alert", async () => {
    expect((await woven("rst", ".. warning:: Hot.")).html).toMatch(/alert-warning.*<p>Hot\.<\/p>/s);
  });

  test("a lone top heading is the title, and the author is metadata", async () => {
    const [page] = await pagesOf("rst", "=====\n Tea\n=====\n\n:Author: A. One\n\nPots\n----\n");
    expect(page).toMatchObject({ title: "Tea", paragraphs: [{ heading: "Pots", headingDepth: 0 }] });
    expect(page.metadata.get("author")).toBe("A. One");
  });
});

describe("plain text", () => {
  test.each([
    ["it is never markup", "a *b* //c// $d$\n# e", "a \\*b\\* /\\/c/\\/ \\$d\\$\n\\# e"],
    ["addresses are links", "See https://a.org/b_c.", "See <https://a.org/b_c>."],
    [
      "layout is kept",
      "a\n\nTea\n---\n\n* b\n  c\n* d\n\n    e  f",
      "a\n\n## Tea\n\n- b\n  c\n- d\n\n```text\ne  f\n```",
    ],
  ])("%s", async (_, source, markdown) => expect(await markdownOf("text", source)).toBe(markdown));
});
