// Cross-references, section titles and chunk names, and addresses that are not to be linked.
import { describe, expect, it } from "vitest";
import { html, render } from "./page.js";

const ants = (text) => `<a href="ants.html">${text}</a>`;

describe("cross-references", () => {
  it.each([
    ["see //Ant Hills//.", `see ${ants("Ant Hills")}.`],
    ["(//Ant\nHills//s)", `(${ants("Ant Hills")}s)`],
    ["//the *hills* -> Ant Hills//", ants("the <em>hills</em>")],
    ["//Ants::dig//", '<a href="ants.html#SP2"><code>Ants::dig</code></a>'],
    ["//elsewhere//", "Elsewhere"],
    ["//a -> https://a.example/b//, c", '<a href="https://a.example/b">a</a>, c'],
    ["//a -> https://a.example///", '<a href="https://a.example/">a</a>'],
    ["//https://a.example//", '<a href="https://a.example">https://a.example</a>'],
  ])("%s", async (source, expected) => {
    expect(await render(source)).toMatchObject({ html: `<p>${expected}</p>`, warnings: [] });
  });

  it.each([
    "a // b // c",
    "a//b//c",
    "file:///a//b//",
    "//server/share//file",
    "use //this or `a//b`",
    "`//Ant Hills//`",
    "\\//Ant Hills//",
    "https://a.example//Ant//",
    "//one comment and https://a.example",
  ])("are not seen in %s", async (source) => {
    const { text, warnings } = await render(source);
    expect(text).toBe(source.replace(/[`\\]/g, ""));
    expect(warnings).toEqual([]);
  });

  it("are warned of at their line and column, and keep their text", async () => {
    const { text, warnings } = await render("a\n\n> - b\n>   c //Nowhere//\n\n|h|i|\n|-|-|\n|j| [k](lost.md) |");
    expect(warnings).toEqual(["4:7: unresolved Nowhere", "8:6: missing lost.md"]);
    expect(text).toBe("a b c Nowhere h i j k");
  });
});

describe("section titles", () => {
  it.each([
    ["[Ant Hills]", ants("Ant Hills")],
    ["[*the* hills](Ant Hills)", ants("<em>the</em> hills")],
    ["[b](Bees (and Wasps))", '<a href="bees.html">b</a>'],
    ["[Mole Hills] [a](Mole Hills)", "[Mole Hills] [a](Mole Hills)"],
    ["[see [Ant Hills]](ants.md)", ants("see [Ant Hills]")],
  ])("%s", async (source, expected) => expect(await html(source)).toBe(expected));
});

describe("chunk names", () => {
  const link = (name) => `<a class="chunk-ref" href="#SP2_1">${name} <small>§2.1</small></a>`;

  it("link to their definitions, in full", async () => {
    expect(await html("{{dig...}} {{rest}} `{{dig}}`", { styledChunkNames: true })).toBe(
      `${link("dig <em>deep</em>")} {{rest}} <code>{{dig}}</code>`,
    );
  });

  it("follow the conventions", async () => {
    const conventions = { chunkDelimiters: ["<<", ">>"], styledChunkNames: false };
    expect(await html("<<dig>> <<a hole>>", conventions)).toBe(`${link("dig *deep*")} &lt;&lt;a hole>>`);
    expect(await html("{{dig}}", { chunkDelimiters: false })).toBe("{{dig}}");
  });
});

describe("addresses", () => {
  it.each([
    "[a](javascript:alert(1))",
    "[a](JaVaScRiPt:alert(1))",
    "[a](<java\tscript:alert(1)>)",
    "[a](&#106;avascript:alert(1))",
    "[a](data:text/html,x)",
    "[a][b]\n\n[b]: vbscript:x",
    "//a -> javascript://x//",
    "![a](data:image/svg+xml,x)",
    '<a href=" &#106;avascript&colon;alert(1)">a</a>',
  ])("leave %s inert", async (source) => {
    const { html, text, warnings } = await render(source);
    expect(html).not.toMatch(/href|src/);
    expect(text).toBe("a");
    expect(warnings).toEqual([expect.stringContaining("addresses are not linked")]);
  });

  it("tag a paragraph that links out of the site", async () => {
    expect((await render("[a](https://a.example)")).tags).toEqual(["Outlinks"]);
    expect((await render("[a](ants.md)")).tags).toEqual([]);
  });
});
