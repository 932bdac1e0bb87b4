// Inweb's numbered footnotes and GitHub's named ones.
import { describe, expect, it } from "vitest";
import { html, render } from "./page.js";

/** Each paragraph as its words, with cues as `^1` and notes as `(1)`. */
async function sketch(texts, conventions) {
  const { paragraphs } = await render(texts, conventions);
  return paragraphs.map(({ html }) =>
    html
      .replace(/<sup[^>]*>/g, "^")
      .replace(/<li id="fn:(\d+)">/g, " ($1) ")
      .replace(/<a class="footnote-back".*?<\/a>|<[^>]*>/g, "")
      .replace(/\s+/g, " ")
      .trim(),
  );
}

describe("footnotes", () => {
  it("link both ways", async () => {
    const page = await html("a[1] b[1]\n\n[1] c");
    expect(page.match(/(?:id|href)="[^"]*"/g)).toEqual([
      'id="fnref:1"',
      'href="#fn:1"',
      'href="#fn:1"',
      'id="fn:1"',
      'href="#fnref:1"',
    ]);
  });

  it("start at 1 in each paragraph, and are renumbered through the page", async () => {
    expect(await sketch(["a[1] b[2]\n\n[1] c\n\nd\n\n[2] e", "f[1]\n\n[1] g"])).toEqual([
      "a^1 b^2 (1) c d (2) e",
      "f^3 (3) g",
    ]);
  });

  it("need no blank lines, and may be cited at the start of a line", async () => {
    expect(await sketch("a[1] b\n[2] c\n[1] d\n[2] e")).toEqual(["a^1 b ^2 c (1) d (2) e"]);
  });

  it.each(["a[1] and b[2]", "[1] Knuth, 1984.", "a [^b]"])("leave %j alone", async (source) => {
    expect(await html(source)).toBe(source);
  });

  it("are not found in code", async () => {
    expect(await sketch("a[1]\n```\n[1] b\n```")).toEqual(["a[1] {C}[1] b"]);
  });

  it("by name may be defined anywhere in the page, and appear where they are first cited", async () => {
    expect(await sketch(["a[^Why] b[^how]", "c[^why]\n\n[^how]: d\n[^why]: e\nf\n\n    g\n\nh"])).toEqual([
      "a^1 b^2 (1) e f g (2) d",
      "c^1 h",
    ]);
  });

  it("may cite one another, or themselves", async () => {
    expect(await sketch("a[^b]\n\n[^b]: b[^c]\n\n[^c]: c[^b]")).toEqual(["a^1 (1) b^2 (2) c^1"]);
  });

  it("are kept when nothing cites them", async () => {
    expect(await sketch("a\n\n[^b]: c")).toEqual(["a (1) c"]);
  });

  it("can be turned off", async () => {
    expect(await sketch("a[1]\n\n[1] b", { footnotes: false })).toEqual(["a[1] [1] b"]);
  });
});
