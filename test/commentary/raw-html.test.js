// Raw HTML keeps GitHub's subset, stays within its paragraph, and is otherwise text.
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { allowedHtml } from "../../src/site/commentary/allowed-html.ts";
import { describeInBrowser, launchBrowser } from "../support/browser.js";
import { html, render } from "./page.js";

describe("raw HTML", () => {
  it.each([
    ["<kbd>K</kbd><br/>a<!-- b -->", "<kbd>K</kbd><br>a"],
    ['a <B onclick="x" style="y" class="z" title="&quot;<">b</B>', 'a <b title="&quot;&lt;">b</b>'],
    [
      "the <script> tag, <Enter>, <your-name> and List<String>",
      "the &lt;script> tag, &lt;Enter>, &lt;your-name> and List&lt;String>",
    ],
    ["<sentence>\n*a* Vec<T>", "&lt;sentence><em>a</em> Vec&lt;T>"],
    ["<div><iframe src=x></iframe> &copy; a < b</div>", "<div> © a &lt; b</div>"],
    ["<!DOCTYPE html> <?php ?>", "&lt;!DOCTYPE html> &lt;?php ?>"],
    ["<!-- never closed\n\na", "<p>&lt;!-- never closed</p><p>a</p>"],
    [
      "<details open><summary>a</summary>\n\n*b*\n\n</details>",
      "<details open><summary>a</summary><p><em>b</em></p></details>",
    ],
  ])("%j", async (source, expected) => expect(await html(source)).toBe(expected));

  it("leaves out scripts, styles and components with one warning, and reads what a component holds", async () => {
    const { html, warnings } = await render([
      "<script setup>\nlet a\n\nlet b\n</script>\n<style>p {}</style>\n\nA <my-icon name='x'/>b.",
      '<Card\n  :to="a > b"\n>\n    *c*\n</Card>\n\n<div><script>if (a<b) x("<i>")</script>d</div>',
    ]);
    expect(html).toBe("<p>A b.</p><p><em>c</em></p><div>d</div>");
    expect(warnings).toEqual(["1:1: left out of this page: <script>, <style>, <my-icon>, <Card>"]);
  });

  it.each([
    [
      '<figure markdown="span">\n  *a*\n  <figcaption>b</figcaption>\n</figure>',
      "<figure><p><em>a</em></p><figcaption>b</figcaption></figure>",
    ],
    ['a <Badge type="tip" text="<new>" />', 'a <small class="badge">&lt;new></small>'],
    ['<div class="wide hidden">a</div>', "<div hidden>a</div>"],
    ['<video src="dance.mp4" onplay="x" loop></video>', '<video loop src="Video/dance.mp4" controls></video>'],
    ['<audio><source src="buzz.mp3"></audio>', '<audio controls><source src="Audio/buzz.mp3"></audio>'],
  ])("takes %j from other tools", async (source, expected) => expect(await html(source)).toBe(expected));

  it.each([
    ["<div><b>a", "<div><b>a</b></div>"],
    ["</div>a", "a"],
    ["a *b <div>c* d", "<p>a <em>b </em></p><div>c</div> d"],
    ["<div>a <!-- b", "<div>a &lt;!-- b</div>"],
    ["*a <b>b* c</b>", "<em>a <b>b</b></em> c"],
    ["<ul><li>a<li>b</ul>", "<ul><li>a</li><li>b</li></ul>"],
    ["<div>\n\n> </div>", "<div><blockquote></blockquote></div>"],
  ])("balances %j", async (source, expected) => expect(await html(source)).toBe(expected));

  it("has its addresses resolved, and keeps the text of those that lead nowhere", async () => {
    const source = '<a href=ants.md>a</a> <a href="lost">b</a> <img src="ant.png" width=9> <img src="lost" alt="c">';
    expect(await html(source)).toBe(
      '<a href="ants.html">a</a> <span>b</span> <img width="9" src="Figures/ant.png" alt=""> ' +
        '<span class="missing">c</span>',
    );
  });

  it("has anchors that links can reach, and that clash with nothing", async () => {
    expect(await html(["[a](#SP1)", '<a name="SP1"></a> <b id="SP1">b</b>'])).toBe(
      '<p><a href="#user-content-SP1">a</a></p><p><span id="user-content-SP1"></span> <b>b</b></p>',
    );
  });
});

const tags = "a b p div li ul dl dd table tr td caption h2 pre details summary ruby rt script svg".split(" ");
const pieces = [
  ...tags.flatMap((tag) => [`<${tag}>`, `</${tag}>`]),
  ...['<a href="ants.md">', '<b id="x">', "<img src=x onerror=y ", "<!--", "-->", '"', "<", ">", "\\", "&"],
  ...["\n", "\n\n", "\n- ", "\n> ", "\n# ", "\n    ", "\n```\n", "\n|a|b|\n|-|-|\n", "*", "~", "`", "$", "$$", "//"],
  ...[
    "\n::: tip\n",
    "\n:::\n",
    "\n??? a\n    ",
    '\n=== "a"\n    ',
    "\n: ",
    "{#x}",
    "^[",
    "==",
    "<Foo>",
    "</Foo>",
    "<div markdown>\n ",
  ],
  ...["[", "]", "(", ")", "![", "[1]", "[1] ", "[^a]", "[^a]: ", "{{dig}}", "[Ant Hills]", "](ants.md)", " ", "a"],
];
const soup = fc.array(fc.constantFrom(...pieces), { maxLength: 30, size: "max" }).map((parts) => parts.join(""));

describeInBrowser("any mixture of markup", () => {
  it("stays inside the element that holds it, with no script, repeated id or dead anchor", async () => {
    const sources = fc.sample(soup, { seed: 1, numRuns: 4000 });
    const pages = [];
    for (const source of sources) pages.push((await render(source)).html);
    const browser = await launchBrowser();
    try {
      const tab = await browser.newPage();
      const sound = await tab.evaluate(areSound, { pages, allowed: [...allowedHtml.keys()].join() });
      expect(sources.filter((_, index) => !sound[index])).toEqual([]);
    } finally {
      await browser.close();
    }
  });
});

function areSound({ pages, allowed }) {
  return pages.map((page) => {
    const { body } = new DOMParser().parseFromString(`<!doctype html><div>${page}<hr id="end"></div>`, "text/html");
    const elements = [...body.querySelectorAll("*")];
    const ids = elements.map(({ id }) => id).filter(Boolean);
    return (
      body.childNodes.length === 1 &&
      body.firstChild.lastChild.id === "end" &&
      new Set(ids).size === ids.length &&
      elements.every((element) => element.matches(`${allowed}, .katex *`) && !element.hasAttribute("onerror")) &&
      [...body.querySelectorAll('[href^="#fn"]')].every((link) => ids.includes(link.getAttribute("href").slice(1)))
    );
  });
}
