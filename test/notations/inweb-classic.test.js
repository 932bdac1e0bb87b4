import { describe, expect, it } from "vitest";
import { loadedFile } from "../support/loading.js";

const classic = (body, head = "") => loadedFile("demo.w", `Title: Demo\nLanguage: Python\n${head}\n${body}`);
const older = (body) => classic(body, "Web Syntax Version: 2\n");
const proseOf = ({ paragraphs }) => paragraphs.map(({ commentary }) => commentary?.text).join("\n");

describe("InwebClassic", () => {
  it("reads headings, tags, constants and chunks", async () => {
    const { paragraphs, code, reports } = await classic(
      '@h First things. Prose. ^"t"\n\n@d LIMIT 3\n\n=\nf(@<The arg...@>)\n\n@ More.\n\n@<The argument@> =\nLIMIT\n',
    );
    expect(reports).toEqual([]);
    expect(paragraphs[0]).toMatchObject({
      heading: "First things",
      tags: ["t"],
      commentary: { text: "Prose." },
      constants: [{ name: "LIMIT" }],
    });
    expect(code["demo.py"]).toMatch(/^LIMIT = 3\n+f\(LIMIT\)\n/);
  });

  it("leaves a decorator in the code", async () => {
    expect((await classic("@ =\n@cache\ndef f(): pass\n")).code["demo.py"]).toBe("@cache\ndef f(): pass\n");
  });

  it("ends a paragraph at a chunk, even an empty one", async () => {
    expect((await classic("@ Prose.\n\n=\n@<n@> (tangled early) =\na\n")).paragraphs).toHaveLength(2);
  });

  it.each([
    ["@d A 1\n", [1, 1]],
    ["@e A from 1\n", [1, 1]],
    ["=\nx\n@ More.\n@e A_K from 1", [2, 2]],
    ["=\nx\n@ More.\n@e A_K from 1\n", [2, 3]],
    ["=\nx\n@ More.\n@d B 1\n\n@e A_K from 1\n", [2, 2]],
    ["=", [2, 1]],
    ["=\n", [2, 2]],
    ["= (text to a.txt)\na\n=\n= (text to b.txt)\nb\n=", [1, 1]],
  ])("makes of %j and a named chunk as many paragraphs as Inweb 9 and 7 do", async (constant, counts) => {
    const body = `@ Prose.\n\n${constant}\n@<n@> (tangled early) =\na\n`;
    expect([(await classic(body)).paragraphs.length, (await older(body)).paragraphs.length]).toEqual(counts);
  });

  it.each([
    ["code follows @e if code came last", "=\na\n@ Two.\n@e A_K from 1\n\nb\n", "a b", 2],
    ["prose follows @e otherwise", "@e A_K from 1\n\nWords.\n=\na\n", "a", 1],
    ["a blank line ends a definition", "@d A 1\n\nWords.\n=\na\n", "a", 1],
    ["code goes on after a definition", "=\na\n@d A 1\n\n=\nb\n=\nc\n", "a b c", 1],
    ["a named chunk goes on after an extract", "=\n@<n@>\n@<n@> =\na\n= (text)\nno\n=\nWords.\n=\nb\n", "a b", 2],
    ["a name may end in dots", "=\n@<So...@>\n@<So on@>\n@<So...@> =\na\n@<So on@> =\nb\n", "a b", 3],
  ])("in Inweb 7 %s", async (_, body, statements, count) => {
    const { code, paragraphs, reports } = await older(`@ Prose.\n${body}`);
    const lines = code["demo.py"].split("\n").filter((line) => line.trim() && !/^[A-Z_]+ = 1$/.test(line));
    expect([lines.join(" "), paragraphs.length, reports]).toEqual([statements, count, []]);
  });

  it("takes the first of two definitions in Inweb 7, and says so", async () => {
    const { code, reports } = await older("@ Prose.\n=\n@<n@>\n@<n@> =\nfirst\n@<n@> =\nsecond\n");
    expect(code["demo.py"].trim()).toBe("first");
    expect(reports).toEqual([expect.stringContaining('warning: chunk "n" is defined again')]);
  });

  it("sends the extracts of one paragraph to their files, beside its code", async () => {
    const extract = (file, text) => `= (text to ${file})\n${text}\n=\n`;
    const { code } = await older(
      `@ P.\n${extract("a.txt", "1\n")}${extract("b.txt", "2")}${extract("a.txt", "3")}=\nx\n`,
    );
    expect(code).toEqual({ "a.txt": "1\n\n3\n", "b.txt": "2\n", "demo.py": "x\n" });
  });

  it("reads an @e that has a value as an @d, and says so", async () => {
    const { code, reports } = await classic("@ Prose.\n\n@e FIRST 0\n");
    expect(code["demo.py"]).toContain("FIRST = 0");
    expect(reports).toEqual([expect.stringContaining("demo.w:6: warning: this @e has a value")]);
  });

  it.each([
    ["= (text as C)\n\tint a;\n=", "``` C\n\tint a;\n```"],
    ["= (hyperlinked text)\na\n=", "``` None hyperlinked\na\n```"],
    ["= (text from a.txt as C)", "![text as C](a.txt)"],
    ['= (figure a b.png at width 200 "A tree")', "![A tree](a%20b.png@200)"],
    ['= (download a.zip "Data")', "![download: Data](a.zip)"],
    ["= (embedded Vimeo video 12)", "![embedded Vimeo video](12)"],
  ])("turns %j into Markdown", async (insertion, markdown) => {
    expect(proseOf(await classic(`@ Prose.\n${insertion}\n`))).toContain(markdown);
  });

  it("names an insertion that it does not know", async () => {
    const { reports } = await classic("@ Prose.\n= (hologram a)\n");
    expect(reports).toEqual([expect.stringContaining("demo.w:5: error: unknown extract or insertion")]);
  });
});

describe("simplified commentary", () => {
  it.each([
    ["a |b_c| *d* e_f", "a `b_c` \\*d\\* e\\_f"],
    ["Two:\n(a) one\n(*) two", "Two:\n- (a) one\n- two"],
    ["Said:\n\n>> hello", "Said:\n\n> hello"],
    ["Like //some_type//s and $x_1$.", "Like //some_type//s and $x_1$."],
  ])("turns %j into Markdown", async (text, markdown) => {
    expect(proseOf(await older(`@ ${text}\n`))).toBe(markdown);
  });

  it.each([
    ["@ Call |f| or |g|.\n", "simplified"],
    ["@ First:\n= (text)\n`a` `b`\n=\nThen call |f|.\n", "simplified"],
    ["@ Call `f` or `g`, for |x| < 1.\n", "markdown"],
    ["@ Call |f|.\n\nConventions {\n\tcommentary uses Markdown markup\n}\n", "markdown"],
  ])("is told from Markdown in %j", async (body, markup) => {
    expect((await classic(body)).web.conventions.commentary).toBe(markup);
  });
});

it("version 1 syntax is read", async () => {
  const { sections, paragraphs, code } = await classic(
    "@Purpose: To be old.\n\n@-------\n\n@p Start. Some {\\it prose}.\n\n@c\nprint(1)\n",
  );
  expect(sections[0].purpose).toBe("To be old.");
  expect(paragraphs).toMatchObject([{ heading: "Start", commentary: { text: "Some *prose*." } }]);
  expect(code["demo.py"]).toBe("print(1)\n");
});
