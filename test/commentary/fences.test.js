// What a fence can ask for, and diagrams.
import { describe, expect, it } from "vitest";
import { respelledFlowchart } from "../../src/site/commentary/diagrams/flowchart.ts";
import { withLineElements } from "../../src/site/commentary/fences/line-html.ts";
import { textIn } from "../support/sites.js";
import { html, render } from "./page.js";

const fence = (info, code = "a\nb\nc") => `\`\`\`${info}\n${code}\n\`\`\``;

/** Each line as `number mark text`. */
async function linesOf(source) {
  const lines = (await html(source)).matchAll(
    /class="line(?: line-(\w+))?"(?: data-line="(\d+)")?>(?:\{\w+\})?([^<]*)/g,
  );
  return Array.from(lines, ([, mark, number, text]) => [number, mark, textIn(text)].filter(Boolean).join(" "));
}

describe("a fence", () => {
  it.each(['py title="a {1}.py"', "py [a {1}.py]", '{.py filename="a {1}.py"}'])("has a title: %s", async (info) => {
    expect(await html(fence(info, "a"))).toBe(
      '<figure class="titled"><figcaption>a {1}.py</figcaption><pre class="extract" tabindex="0"><code>{py}a</code></pre></figure>',
    );
  });

  it.each([
    'py linenums="7" hl_lines="1 3"',
    '{ .py linenums="7" hl_lines="1 3-9" }',
    "py:line-numbers=7 {1,3}",
    "py{1,3-3}:line-numbers=7",
    "py showLineNumbers=7 {1, 3}",
  ])("has numbered and highlighted lines: %s", async (info) => {
    expect(await linesOf(fence(info))).toEqual(["7 highlighted a", "8 b", "9 highlighted c"]);
  });

  it.each([
    [
      "js",
      "a // [!code --]\nb // why [!code ++]\nc // [!!code ++]",
      ["removed a", "added b // why", "c // [!code ++]"],
    ],
    ["sh", "# [!code focus:2]\na\nb\nc", ["highlighted a", "highlighted b", "c"]],
    ["html", "a <!-- [!code error] -->", ["error a"]],
    ["js", "// highlight-next-line\na\nb", ["highlighted a", "b"]],
    ["diff", "--- a\n-b\n+c", ["--- a", "removed -b", "added +c"]],
    ["rust,ignore", "# use a;\n#[test]\n## b", ["hidden use a;", "#[test]", "# b"]],
    ["py,hidelines=~", "~a\n# b", ["hidden a", "# b"]],
  ])("in %s marks the lines of %j", async (info, code, lines) =>
    expect(await linesOf(fence(info, code))).toEqual(lines),
  );

  it("keeps the colour of a token that runs over lines", () => {
    expect(withLineElements('<span class="s">a\nb</span>c', [undefined, "added"])).toBe(
      '<span class="line"><span class="s">a</span>\n</span><ins class="line line-added"><span class="s">b</span>c</ins>',
    );
  });
});

describe("a Mermaid diagram", () => {
  it.each([
    ["graph TD; A-->B;", "n0[A] --> n1[B]"],
    ["graph\nA---->B\nB{Why}", "n0[A] --> n1{Why}"],
    ["graph\nä-- yes -->b-c & d", "n0[ä] -->|yes| n1[b-c] & n2[d]"],
    ['graph\nA["x; y"]-.->|z|B((b))\nclick A "x"', "n0[x; y] -.->|z| n1((b))"],
  ])("%j is respelt for the library", (source, expected) => {
    expect(respelledFlowchart(source).split("\n").slice(0, 2)).toEqual(["flowchart TD", expected]);
  });

  it("is drawn with nothing from outside the page, and its words stay text", async () => {
    const source = 'graph LR\nA["f(x) [<script>]"]-->B\nstyle A fill:url(https://a.example/x)';
    const { html, warnings, text } = await render([
      fence("mermaid", source),
      fence("mermaid", "sequenceDiagram\nA->>B: hi"),
    ]);
    expect([warnings, text]).toEqual([[], "f(x) [<script>], B"]);
    expect(html).not.toMatch(/https?:|<style|<script|@import/);
    const ids = Array.from(html.matchAll(/ id="([^"]*)"/g), ([, id]) => id);
    expect(new Set(ids).size).toBe(ids.length);
    expect(ids).toEqual(expect.arrayContaining(Array.from(html.matchAll(/url\(#([^)]*)/g), ([, id]) => id)));
    expect(html.match(/<svg [^>]*role="img" aria-label="[^"]/g)).toHaveLength(2);
  });

  it("gives a filled box words that can be read on it", async () => {
    const drawn = await html(fence("mermaid", "graph\nA-->B-->C\nstyle A fill:#024\nstyle B fill:#ff99ff"));
    expect(Array.from(drawn.matchAll(/<text[^>]* fill="([^"]*)"/g), ([, fill]) => fill)).toEqual([
      "#fff",
      "#1a1a1a",
      "var(--_text)",
    ]);
  });

  it.each([
    ['pie\n"a": 1', 'the kind "pie" is not supported'],
    ["graph\nA --x B", '"A --x B" is not understood'],
    ["graph\nA@{ shape: cloud }", '"A@{ shape: cloud }" is not understood'],
  ])("%j shows its source, with a warning", async (source, problem) => {
    const { html, warnings } = await render(fence("mermaid", source));
    expect(textIn(html)).toBe(`{mermaid}${source}`);
    expect(warnings).toEqual([`1:1: this diagram is shown as its source: ${problem}`]);
  });
});
