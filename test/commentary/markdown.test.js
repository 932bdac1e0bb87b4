// GitHub's Markdown, and what a page learns from rendering it.
import { describe, expect, it } from "vitest";
import { html, render } from "./page.js";

const at = { file: "/web/a.md", line: 1 };

describe("inline markup", () => {
  it.each([
    ["*a* **b** `c < d`", "<em>a</em> <strong>b</strong> <code>c &lt; d</code>"],
    ["snake_case_name &amp; \\*", "snake_case_name &amp; *"],
    ["one  \ntwo\nthree", "one<br>two\nthree"],
    ["~gone~ and ~~gone~~", "<s>gone</s> and <s>gone</s>"],
    ["~/bin and a~b, ~5 or 6~", "~/bin and a~b, ~5 or 6~"],
    ["Donald~Knuth and Leslie~Lamport", "Donald~Knuth and Leslie~Lamport"],
  ])("%s", async (source, expected) => expect(await html(source)).toBe(expected));
});

describe("bare addresses", () => {
  it.each([
    ["See https://a.example/x_y_z.", 'See <a href="https://a.example/x_y_z">https://a.example/x_y_z</a>.'],
    ["(https://a.example/A_(b))", '(<a href="https://a.example/A_(b)">https://a.example/A_(b)</a>)'],
    ["**www.a.example**", '<strong><a href="http://www.a.example">www.a.example</a></strong>'],
    ["ask ant.hill@a.example.", 'ask <a href="mailto:ant.hill@a.example">ant.hill@a.example</a>.'],
    ["main.py, pkg@1.2 and git@a.example:x/y", "main.py, pkg@1.2 and git@a.example:x/y"],
    ["[https://a.example](https://b.example)", '<a href="https://b.example">https://a.example</a>'],
  ])("%s", async (source, expected) => expect(await html(source)).toBe(expected));
});

describe("blocks", () => {
  it("lets a table scroll from the keyboard, and has no empty heading cell", async () => {
    const { html, tags } = await render("| | b |\n|-|-:|\n| 1 | 2 |");
    expect(html).toBe(
      '<div class="table" tabindex="0"><table><thead><tr><td></td><th style="text-align:right">b</th></tr></thead>' +
        '<tbody><tr><td>1</td><td style="text-align:right">2</td></tr></tbody></table></div>',
    );
    expect(tags).toEqual(["Tables"]);
  });

  it("labels the boxes of a task list", async () => {
    expect(await html("- [x] dig\n- [ ] rest")).toBe(
      '<ul><li class="task"><input type="checkbox" disabled checked aria-label="Done"> dig</li>' +
        '<li class="task"><input type="checkbox" disabled aria-label="Not done"> rest</li></ul>',
    );
  });

  it.each(["> [!TIP]\n> Dig.", "> [!tip]\n>\n> Dig."])("makes an alert of %j", async (source) => {
    expect(await html(source)).toBe(
      '<div class="alert alert-tip" role="note"><p class="alert-title">Tip</p><p>Dig.</p></div>',
    );
  });

  it("finds a link's definition in another paragraph", async () => {
    expect(await html(["[a][b] [constructor]", "[b]: https://a.example 'T'"])).toBe(
      '<a title="T" href="https://a.example">a</a> [constructor]',
    );
  });

  it("gives the words alone to the search index", async () => {
    expect((await render("# A\n\nb *c*\n`d`\n\n- e\n- <b>f</b>")).text).toBe("A b c d e f");
  });
});

describe("extracts", () => {
  it.each([
    ["", "C"],
    ["code", "C"],
    ["python", "python"],
    ["Inform 7", "Inform 7"],
    ["c++ theme='a b'", "c++"],
    ["rust,ignore", "rust"],
    ["{.python}", "python"],
    ["{ .python .no-copy }", "python"],
    ["{file=a.py .python}", "python"],
    ["{r echo=FALSE}", "r"],
    ["hyperlinked", "C"],
  ])("reads the fence %j as %s", async (info, language) => {
    expect(await html(`\`\`\` ${info}\na < b\n\`\`\``)).toBe(
      `<pre class="extract" tabindex="0"><code>{${language}}a &lt; b</code></pre>`,
    );
  });

  it("links only within one that is hyperlinked", async () => {
    const code = "//Ant Hills// \uE000 https://a.example!";
    expect(await html(`\`\`\`\n${code}\n\`\`\``)).toContain(code);
    expect(await html(`\`\`\`text hyperlinked undisplayed\n${code}\n\`\`\``)).toBe(
      '<pre class="extract undisplayed" tabindex="0"><code>{text}<a href="ants.html">Ant Hills</a> \uE000 ' +
        '<a href="https://a.example">https://a.example</a>!</code></pre>',
    );
  });
});

describe("headings", () => {
  it("have GitHub's ids, unique in the page and never a paragraph's", async () => {
    const { headings } = await render("## A `b`, ç!\n## A b ç\n## SP1\n## ???");
    expect(headings.map(({ id }) => id)).toEqual(["a-b-ç", "a-b-ç-1", "sp1", "heading"]);
  });

  it("stay below the title, and skip no level", async () => {
    const { html } = await render("#### a\n#### b\n###### c\n# d");
    expect(html.match(/<h\d/g)).toEqual(["<h2", "<h2", "<h3", "<h2"]);
  });

  it("nest under the page's own", async () => {
    const { page } = await render("");
    await page.heading("Own", at, 1);
    const { headings } = await page.render({ markup: "markdown", text: "##### Mine", position: at });
    expect(headings).toEqual([{ id: "mine", text: "Mine", depth: 2 }]);
  });
});

describe("a name that must stand inside a link", () => {
  it("keeps its styling, and holds no link, image or raw HTML", async () => {
    const { page } = await render("");
    expect(await page.inline("*a* <b> [c](https://a.example) //Ant Hills// {{dig}}", at, false)).toEqual({
      html: "<em>a</em> &lt;b> c Ant Hills {{dig}}",
      text: "a <b> c Ant Hills {{dig}}",
    });
    expect((await page.inline("![html](toy.html)", at, false)).html).not.toContain("<");
  });
});

it("a list item with a label of its own gets no bullet", async () => {
  expect((await html("- (a) one\n- (see) two")).match(/<li[^>]*>/g)).toEqual(['<li class="labelled">', "<li>"]);
});

it("an extract loses the tab that all its lines start with, and no other", async () => {
  expect(await html("```text\n\ta\n\n\t\tb\n```")).toContain("a\n\n\tb");
  expect(await html("```text\n\ta\nb\n```")).toContain("\ta\nb");
});

it.each([
  [99, true, 0],
  [100, false, 1],
])("text in %i quotations is either shown or warned of", async (depth, isShown, warned) => {
  const { html, warnings } = await render(`${">".repeat(depth)} deep`);
  expect([html.includes("deep"), warnings.length]).toEqual([isShown, warned]);
});
