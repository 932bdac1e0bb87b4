// The scanner of fences, against cases that have tripped other tools and against markdown-it.
import fc from "fast-check";
import MarkdownIt from "markdown-it";
import { expect, test } from "vitest";
import { scanFences } from "../../src/notations/common/fences.ts";

const scan = (text, options) => scanFences({ text, firstLine: 1 }, options);
const codeIn = (text, options) => scan(text, options).map(({ lines }) => lines.map((line) => line.text));

test.each([
  ["a list item", "1. Do:\n\n   ```\n   a\n     b\n   ```\n", [["a", "  b"]]],
  ["the line of a bullet", "- ```\n  a\n  ```\n", [["a"]]],
  ["a quotation in a list", "- > ~~~\n  > a\n  > ~~~\n", [["a"]]],
  ["backticks in a string", '```\ns = "```"\n``` no\n```\n', [['s = "```"', "``` no"]]],
  ["a longer fence", "````\n```\na\n```\n````\n", [["```", "a", "```"]]],
  ["no final newline", "```\na\n```", [["a"]]],
  ["a code span", "```a``` b\n", []],
  ["indented code", "    ```\n    a\n    ```\n", []],
  ["a recipe's tab under an indented fence", "  ```\n  all:\n\tcc\n  \tld\n  ```\n", [["all:", "\tcc", "\tld"]]],
])("%s", (_, text, code) => {
  expect(codeIn(text)).toEqual(code);
});

test("a block says where it is, and whether it was closed", () => {
  expect(scan("> ```c  x \n> a\n\n<!--\n~~~\n~~~\n-->\n```\nb\n")).toMatchObject([
    { line: 1, lastLine: 2, info: "c  x", closed: false, nested: true, lines: [{ line: 2, text: "a", offset: 2 }] },
    { line: 5, lastLine: 6, closed: true, commented: true },
    { line: 8, lastLine: 9, closed: false, nested: false, commented: false },
  ]);
});

test("on request, a fence may have any indent, or other markers", () => {
  expect(codeIn("!!! note\n    ```\n    a\n    ```\n", { anyIndent: true })).toEqual([["a"]]);
  expect(codeIn("+++c\n```\n+++\n", { markers: ["+++"] })).toEqual([["```"]]);
});

test("random documents have the fences that markdown-it finds", () => {
  const mark = fc.constantFrom("> ", ">", "- ", "* ", "1. ", "2) ", "-   ", " ", "  ", "   ");
  const rest = fc.constantFrom("```", "````", "~~~", "```c", "``` `", "~~~ `", "text", "", "---", "===", "# h", "-");
  const line = fc.tuple(fc.array(mark, { maxLength: 2 }), rest).map(([marks, words]) => `${marks.join("")}${words}\n`);
  // markdown-it departs from CommonMark where a line that is indented as code continues a container.
  const usual = line.filter((each) => !/ {4}/.test(each));
  const parser = new MarkdownIt("commonmark");
  const agrees = (lines) => {
    const text = lines.join("");
    const theirs = parser.parse(text, {}).filter(({ type }) => type === "fence");
    const ours = scan(text).map((found) => [
      found.line,
      found.info,
      found.lines.map((each) => `${each.text}\n`).join(""),
    ]);
    expect(ours).toEqual(theirs.map(({ map, info, content }) => [map[0] + 1, info.trim(), content]));
  };
  fc.assert(fc.property(fc.array(usual, { maxLength: 10 }), agrees), { seed: 7, numRuns: 5_000 });
});
