// Admonitions and tabs, in each tool's spelling and in each notation.
import { describe, expect, it } from "vitest";
import { compile } from "../../src/build.ts";
import { textIn, woven } from "../support/sites.js";
import { html, render } from "./page.js";

const alert = (tone, title, body) =>
  `<div class="alert alert-${tone}" role="note">${title && `<p class="alert-title">${title}</p>`}${body}</div>`;
const folded = (tone, title, body, open = "") =>
  `<details class="alert alert-${tone}"${open}><summary class="alert-title">${title}</summary>${body}</details>`;
const tabs = (...pairs) =>
  `<div class="tabs">${pairs.map(([label, body]) => `<div class="tab"><p class="tab-label">${label}</p>${body}</div>`).join("")}</div>`;
const code = (text) => `<pre class="extract" tabindex="0"><code>${text}</code></pre>`;
const [a, b] = ["<p>a</p>", "<p>b</p>"];

describe("an admonition", () => {
  it.each([
    '!!! danger "Mind *this*"\n    a\n\nb',
    '!!! danger inline end "Mind *this*"\n\n\ta\nb',
    "::: danger Mind *this*\na\n:::\nb",
    ":::danger[Mind *this*]\n\na\n\n:::\n\nb",
    ":::{danger} Mind *this*\na\n:::\nb",
    '::: {.callout-caution title="Mind *this*"}\na\n:::\nb',
    "::: {.callout-caution}\n## Mind *this*\na\n:::\nb",
    "/// danger | Mind *this*\na\n///\nb",
    "/// admonition | Mind *this*\n    type: danger\n\na\n///\nb",
    '```admonish danger title="Mind *this*"\na\n```\nb',
    "> [!DANGER] Mind *this*\n> a\n\nb",
  ])("is written %j", async (source) => {
    expect(await html(source)).toBe(alert("caution", "Mind <em>this</em>", a) + b);
  });

  it.each([
    ["??? note\n    a", folded("note", "Note", a)],
    ['???+ tip "Why"\n    a', folded("tip", "Why", a, " open")],
    ["::: details\na\n:::", folded("note", "Details", a)],
    ["::: details Why {open}\na\n:::", folded("note", "Why", a, " open")],
    ["> [!TIP]- Why\n>\n> a", folded("tip", "Why", a)],
    ['!!! note ""\n    a', alert("note", "", a)],
    ["::: tip {no-title}\na\n:::", alert("tip", "", a)],
    ["!!! recipe\n    a", alert("note", "Recipe", a)],
    ["!!! note\n\n        a", alert("note", "Note", code("{C}a"))],
    ["::: wide\na\n:::\nb", a + b],
    ["::: tip\n```\n:::\n```\n:::\nb", alert("tip", "Tip", code("{C}:::")) + b],
    ["::: tip\n::: info\na\n:::\nb\n:::", alert("tip", "Tip", alert("note", "Info", a) + b)],
    [":::: tip\n::: info\na\n::::\nb", alert("tip", "Tip", alert("note", "Info", a)) + b],
    ["- a\n\n  ::: tip\n  a\n- b", `<ul><li>${a}${alert("tip", "Tip", a)}</li><li>${b}</li></ul>`],
    ["!!! this is plain, loud text", "!!! this is plain, loud text"],
    ["/// a comment", "/// a comment"],
  ])("%j", async (source, expected) => expect(await html(source)).toBe(expected));

  it("nested past the limit is warned of", async () => {
    expect((await render("::: tip\n".repeat(3000))).warnings).toEqual([expect.stringContaining("nested past")]);
  });

  it("is not what mkdocstrings' line asks for", async () => {
    const { html, warnings } = await render("::: kettle.boil\n    :docstring:\n\n::: kettle\n\nb");
    expect(textIn(html)).toBe("kettle.boilkettleb");
    expect(warnings).toHaveLength(1);
  });
});

describe("tabs", () => {
  it.each([
    '=== "One"\n    a\n=== "Two"\n\n    b',
    "/// tab | One\na\n///\n\n/// tab | Two\nb\n///",
    "::: tabs\n== One\na\n== Two\nb\n:::",
    "::: {.panel-tabset}\n## One\na\n\n## Two\nb\n:::",
  ])("are written %j", async (source) => expect(await html(source)).toBe(tabs(["One", a], ["Two", b])));

  it("start a new set at ===!, and nest", async () => {
    const source = '=== "A"\n    === "B"\n        a\n===! "C"\n    b';
    expect(await html(source)).toBe(tabs(["A", tabs(["B", a])]) + tabs(["C", b]));
  });

  it("are made of a code group's fences", async () => {
    const source = "::: code-group\n```py [__init__.py]\na\n```\n```sh\nb\n```\n:::";
    expect(await html(source)).toBe(tabs(["__init__.py", code("{py}a")], ["sh", code("{sh}b")]));
  });
});

describe("every notation", () => {
  const prose = '!!! tip\n\n    Warm the pot.\n\n::: warning\n## Hot\nCare.\n:::\n\n=== "A"\n\n    Steep. :tea:\n\n';

  it.each([
    ["a.md", `# A\n\n${prose}`],
    ["a.py.md", `# A\n\n${prose}Code:\n\n    pour()\n`],
    ["a.md", `# A\n\n${prose}\`\`\`{.python file=a.py}\npour()\n\`\`\`\n`],
    ["a.py.w", `Title: A\n\n@ Tea.\n\n${prose}=\npour()\n`],
  ])("has the same boxes, and tangles none of their words: %s", async (entry, text) => {
    const { site, messages, folder } = await woven({ [entry]: text }, { entry });
    expect(messages).toEqual([]);
    const shown = /<div class="alert.*🍵/s.exec(site.get("a.html"))[0].replaceAll("\n", "");
    expect(shown).toBe((await html(prose)).replace(/(?<=🍵).*/, ""));
    const { tangled } = await compile(`${folder}/${entry}`, { site: false, tangle: true });
    const code = tangled.flatMap(({ lines }) => lines.texts).filter((line) => !line.startsWith("#"));
    expect(code).toEqual(text.includes("pour") ? ["pour()"] : []);
  });
});
