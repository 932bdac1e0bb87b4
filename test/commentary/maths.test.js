// Maths between dollar signs, and dollar signs that are not maths.
import { describe, expect, it, vi } from "vitest";
import { html, render } from "./page.js";

async function formulae(source) {
  const { html, warnings } = await render(source);
  expect(warnings).toEqual([]);
  return Array.from(html.matchAll(/<annotation[^>]*>([^<]*)/g), ([, tex]) => tex.trim());
}

describe("maths", () => {
  it.each([
    ["$a_1 * b_2 * c$ and $n$th", ["a_1 * b_2 * c", "n"]],
    ["$ x $, $\\phi = $ and $2$", ["x", "\\phi =", "2"]],
    ["$`a+b`$", ["a+b"]],
    ["$R(`a_1`, `b`)$", ["R(\\verb`a_1`, \\verb`b`)"]],
    ["$\\hbox{if $x$}$", ["\\hbox{if $x$}"]],
    ["costs $5, so $x$ is dear", ["x"]],
    ["thus $$a\nb$$ holds", ["a\nb"]],
    ["thus\n$$\na\n+ b\n=\nc\n$$\nholds", ["a\n+ b\n=\nc"]],
    ["thus $$a\n$$\nand\n$$b$$", ["a", "b"]],
    ["> $$\n> a\n> $$", ["a"]],
    ["```math\na\n```", ["a"]],
  ])("is found in %j", async (source, expected) => expect(await formulae(source)).toEqual(expected));

  it.each([
    "$5 and $6",
    "$5-$10",
    "from US$5 to 6 $",
    "$HOME/$USER and $PATH",
    "${a}${b}",
    "$(CC) $(FLAGS)",
    "type $ make and then $ ls",
    "$a or `$b`",
    "\\$a\\$",
    "$$ alone",
  ])("is not found in %j", async (source) => {
    expect(await formulae(source)).toEqual([]);
  });

  it.each([
    "{\\rm\\TeX} {\\it a} {a \\over b} \\mbox{c}",
    "\\eqalign{a &= b \\cr c &= d \\cr}",
    "\\left(\\matrix{1 & 2 \\cr 3 & 4}\\right) \\pmatrix{1 \\cr 2}",
    "\\cases{1 & if $x$ \\cr 0 & otherwise}",
    "\\begin{pmatrix}1\\end{pmatrix} \\begin{cases}1 & 2\\end{cases}",
    "\\begin{eqnarray*} a &=& b \\label{one} \\end{eqnarray*}",
  ])("takes TeX's habit %s", async (tex) => expect(await formulae(`$$${tex}$$`)).toHaveLength(1));

  it("keeps a macro for the rest of its page, and no further", async () => {
    expect(await formulae(["$\\newcommand{\\ant}{a}$", "$\\ant$"])).toHaveLength(2);
    expect((await render("$\\ant$")).warnings).toHaveLength(1);
  });

  it.each(["\\nosuch{<b>}", "\\def\\a{\\a}\\a", `${"{".repeat(50_000)}x`])(
    "warns, and shows bad maths",
    async (tex) => {
      const { html, warnings, page } = await render(`a $$${tex}$$`);
      expect(html).toBe(`<p>a <code class="maths-error">$$${tex.replace("<", "&lt;")}$$</code></p>`);
      expect(warnings).toEqual([expect.stringMatching(/^1:3: cannot typeset/)]);
      expect(page.hasMaths).toBe(false);
    },
  );

  it("makes no link, and prints nothing", async () => {
    const warn = vi.spyOn(console, "warn");
    expect(await html("$\\href{javascript:x}{a} \\text{€ ☃}$")).not.toContain("href=");
    expect(warn).not.toHaveBeenCalled();
  });

  it("asks for the stylesheet, and lets a display scroll", async () => {
    const { html, page } = await render("$$a$$");
    expect(html).toMatch(/^<span class="maths-display" tabindex="0">/);
    expect(page.hasMaths).toBe(true);
  });

  it("can be turned off", async () => {
    expect(await html("$a$\n$$b$$", { maths: false })).toBe("$a$\n$$b$$");
  });
});
