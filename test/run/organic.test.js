// Organic Markdown: its blocks and constants, and uses with arguments.

import { describe, expect, test, vi } from "vitest";
import { limits } from "../../src/model/limits.ts";
import { faultsOf, linksIn, textIn, woven } from "../support/sites.js";
import { repository } from "../support/webs.js";
import { fence, ran } from "./support.js";

/** `root` is tangled to `out`, and starts on line 2. A block's key is its name, or its whole info. */
async function expand(root, blocks = {}, options = {}) {
  const named = Object.entries(blocks).map(([key, code]) => fence(key.includes("{") ? key : `{name="${key}"}`, code));
  const result = await ran({ "a.o.md": fence("{tangle=out}", root) + named.join("") }, { site: false, ...options });
  return { ...result, text: result.targets.out?.slice(0, -1) };
}

test.each([
  ["both sides repeat", "f(@<v@>);", { v: "1\n2" }, "f(1);\nf(2);"],
  ["uses advance in step", "@<a@>-@<b@>", { a: "1\n2\n3", b: "x\ny" }, "1-x\n2-y\n3-y"],
  ["an empty line empties its row", "// @<v@>", { v: "1\n\n2" }, "// 1\n\n// 2"],
  ["indents add up", "#@<a@>", { a: "  @<b@>", b: "1\n\n @<c@>;", c: " @<d@>", d: "2" }, "#  1\n\n#    2;"],
  ["an empty value adds nothing", "a@<v@>b@<w{}@>", { v: "" }, "ab"],
  ["an argument shadows a block all the way down", "@<a(v=1)@> @<a@>", { a: "@<b@>", b: "@<v@>", v: "0" }, "1 0"],
  ["an argument is expanded where it is used", "@<a(x=@<v@>)@>", { a: "@<b(v=in)@>", b: "@<x@>", v: "out" }, "in"],
  ["values may be quoted", '@<a(x="a \\"b\\" (c)" y = 2)@>', { a: "@<x@>|@<y@>" }, 'a "b" (c)|2'],
  ["a use may span lines", "<@<a(x=1\n     y=2)@>>\nend", { a: "@<x@>\n@<y@>" }, "<1>\n<2>\nend"],
  ["a default comes last", '@<v{no}@> @<w{"@<v@> {b}"}@>', { v: "yes" }, "yes yes {b}"],
  ["a block may nest within itself through an argument", "@<p(x=@<p(x=1)@>)@>", { p: "(@<x@>)" }, "((1))"],
  ["an argument breaks what looks like a cycle", "@<a@>", { a: "@<b(a=1)@>", b: "@<a@>" }, "1"],
  ["a block that holds a delimiter escapes it", "@<open@>v@>", { open: "@<", v: "no" }, "@<v@>"],
  ["tabs stop every four columns", "a\tb", {}, "a   b"],
  ["any name is a name", "@<__proto__(constructor=1)@>", { ["__proto__"]: "@<constructor@>@<toString{2}@>" }, "12"],
  [
    "output loses one line break, and is expanded",
    "[@<s*(n=2)@>]",
    { "sh {name=s}": "printf '@%sv@%s@<n@>\\n\\n' '<' '>'", v: "v" },
    "[v2]\n",
  ],
  ["computed uses nest", "@<s*(n=@<s*(n=1)@>)@>", { "sh {name=s}": "echo $((@<n@> + 1))" }, "3"],
])("%s", async (_, root, blocks, expected) => {
  expect(await expand(root, blocks)).toMatchObject({ text: expected, said: [] });
});

test.each([
  ["a\nb @<v @> c\nd", "a\nd", '3: warning: undefined chunk "v ": its line is left out'],
  ["@<v(1)@> @<v@>", "@<v(1)@> 1", "2: warning: this use is malformed, and stays as text"],
])("%j gives the original's output, and a warning", async (root, text, warning) => {
  expect(await expand(root, { v: "1" })).toMatchObject({ text, said: [warning] });
});

test("only the last block of a name or of a file has its way, with a warning", async () => {
  const blocks = [
    ["{name=a tangle=first}", "1"],
    ["{name=a tangle=second}", "2"],
    ["{tangle=c}", "3"],
    ["{tangle=c odd=1}", "4"],
  ];
  const { targets, said } = await ran({ "a.o.md": blocks.map((block) => fence(...block)).join("") });
  expect(targets).toEqual({ second: "1\n2\n", c: "4\n" });
  expect(said).toEqual([
    '13: warning: unknown attribute "odd"',
    '5: warning: "a" is not written to "first"',
    '9: warning: a later block replaces this one in "c"',
  ]);
});

test("a block in a list is not code, and the older attributes are read", async () => {
  const text = `- \`\`\`{name=v}\n  no\n  \`\`\`\n\nText.\n\n${fence("{name=v lang=sh runnable=true}", "echo yes")}${fence("{tangle=out}", "@<v*@>")}`;
  expect(await ran({ "a.o.md": text })).toMatchObject({
    targets: { out: "yes\n" },
    said: [expect.stringMatching(/^1: warning/)],
  });
});

describe("constants", () => {
  const withConstant = (value) =>
    ran({ "a.o.md": `---\nconstants:\n  v: ${value}\n  w: W\n---\n${fence("{tangle=out}", "[@<v@>]")}` });

  test.each([
    ["~/my_own_code", "~/my_own_code", 0],
    ["\\@<w@>/@<w@>", "W/W", 0],
    ["'a    b'", "a b", 0],
    ["true", "true", 0],
    ["", "", 0],
    ["1.20", "1.2", 1],
    ["ls --all", "ls –all", 1],
    ['say *so* "now" ok', "say   ok", 1],
  ])("%s is %j", async (written, value, warnings) => {
    const { targets, said } = await withConstant(written);
    expect([targets.out, said.length]).toEqual([`[${value}]\n`, warnings]);
  });

  test.each(["@<w@>", "[1, 2]"])("%s is an error at its line", async (written) => {
    expect((await withConstant(written)).said).toEqual([expect.stringMatching(/^3: error/)]);
  });
});

describe("runaway expansion", () => {
  const chain = (length, body) =>
    Object.fromEntries(Array.from({ length }, (_, at) => [at, body(`@<${at + 1}{end}@>`)]));

  test.each([
    ["a cycle", "@<a@>", { a: "@<b(x=1)@>", b: "@<a@>" }, /uses itself, in the cycle "b" → "a" → "b"/],
    ["an argument that names itself", "@<a(x=@<x@>)@>", { a: "@<x@>" }, /"x" uses itself/],
    ["doubling", "@<0@>", chain(60, (use) => use + use), /passes the limit/],
    [
      "doubling through arguments",
      "@<0@>",
      chain(60, (use) => `@<twice(x${use.length}=1){${use}${use}}@>`),
      /passes the limit/,
    ],
    [
      "output that asks for itself",
      "@<s*(n=0)@>",
      { "sh {name=s}": 'echo "@""<s*(n=$((@<n@> + 1)))@"">"' },
      /limit of 100 runs/,
    ],
  ])("%s is refused", async (_, root, blocks, message) => {
    // Reaching the real limit takes seconds. The tests of the command do that once.
    vi.spyOn(limits, "expandedLines", "get").mockReturnValue(30_000);
    const { text, said } = await expand(root, blocks);
    expect([text, said[0]]).toEqual([undefined, expect.stringMatching(message)]);
  });

  test("a chain of 5,000 blocks is not", async () => {
    expect(
      (
        await expand(
          "@<0@>",
          chain(5000, (use) => `x\n${use}`),
        )
      ).text,
    ).toBe(`${"x\n".repeat(5000)}end`);
  });

  test("nor is a long line of delimiters", async () => {
    const line = "@<(".repeat(50_000) + "@>".repeat(50_000);
    expect((await expand(line)).text).toBe(line);
  });
});

test("a computed use that fails is an error, and its target is not made", async () => {
  const { text, said } = await expand("@<s*@>", { "sh {name=s}": "echo half; exit 2" });
  expect([text, said[0]]).toEqual([undefined, '5: error: "s" failed with exit status 2']);
});

test("each tangled line knows the line that it came from", async () => {
  const { tangled } = await expand("a\n  @<v@>\nf(@<w@>)", { v: "1\n2", w: "3" });
  expect(Array.from(tangled[0].lines, ({ origin }) => origin.line)).toEqual([2, 8, 9, 4]);
});

test("a project's site links its uses, and shows the computed file", async () => {
  const { site, messages } = await woven(`${repository}test/fixtures/organic`, { allowRun: true, tangle: true });
  expect([messages, faultsOf(site)]).toEqual([[], []]);
  const pages = [...site.values()];
  expect(pages.flatMap(linksIn)).toContainEqual(expect.stringMatching(/^square numbers\*\(count=@<rows@>\) §/));
  expect(pages.map(textIn).join()).toContain("    9,\n    16,");
});
