// Prose in HTML and in troff.
import { expect, test } from "vitest";
import { markdownOf, pagesOf } from "./support.js";

test.each([
  ["<H1>One</H1><p>A<p>B<h1>Two</h1>", "## One\n\nA\n\nB\n\n## Two"],
  ["<b>bold <tt>code</tt></b> &lt;i&gt *a*<!-- gone -->", "**bold `code`** \\<i> \\*a\\*"],
  ["<ol><li>a<ul><li>b</ul><li>c</ol>", "1. a\n   - b\n2. c"],
  ["<pre>\n  a &amp;\n<b>b</b></pre>", "```text\n  a &\nb\n```"],
  ['<a href="https://example.org/?a&amp;b">out</a>', "[out](https://example.org/?a&b)"],
  ["<table><tr><th>a<th>b<tr><td>1<td>2</table>", "| a | b |\n| --- | --- |\n| 1 | 2 |"],
  ["<script>alert(1)</script><blink>kept</blink>", "kept"],
  ["<ul><li>a\nCHUNK\n<li>b</ul>", "- a\n\nCHUNK\n\n- b"],
])("HTML %j", async (html, markdown) => {
  expect(await markdownOf("html", html)).toBe(markdown);
});

test("HTML gives its title and its anchors", async () => {
  const [{ title, paragraphs }] = await pagesOf("html", '<title>A &amp; B</title><a name="here">Text</a>');
  expect([title, paragraphs[0].labels]).toEqual(["A & B", ["here"]]);
});

test.each([
  ['.nr N 4\nA\n.H 1 "One \\fBtwo\\fP"\nB\n.P\nC', "A\n\n## One **two**\n\nB\n\nC"],
  ["A\n.SH\nName\n.BR cat (1)\nreads\\(emall", "A\n\n## Name\n\n<strong>cat</strong>(1)\nreads—all"],
  [".DS\n  a\\eb\n.DE", "```text\n  a\\b\n```"],
])("troff %j", async (troff, markdown) => {
  expect(await markdownOf("troff", troff)).toBe(markdown);
});
