// Where each kind of edit lands in the web.
import { describe, expect, it } from "vitest";
import { chunk, lines, project } from "./support.js";

/** A web in Inweb's Markdown. Each chunk is `name: line | line`, and the first is the file. */
const web = (...chunks) =>
  chunks
    .map((text, at) => {
      const [, name, code] = /^(.*?): ?(.*)$/s.exec(text);
      const header = name.endsWith("+")
        ? `{{${name.slice(0, -1)}}} +=`
        : `{{${name}}} ${at === 0 ? `(tangled to ${name}) ` : ""}=`;
      return `About it.\n\n${chunk(header, ...(code === "" ? [] : code.split("|")))}`;
    })
    .join("");

async function stitched(before, from, to) {
  const made = await project({ "web.md": web(...before) }, { lineDirectives: false });
  const edited = made.edit(from, to);
  const { reports } = await made.stitch();
  return { ...made, edited, reports };
}

/** The chunks of `after` replace those of the same name. */
const withChunks = (before, after) =>
  before.map((old) => after.find((text) => text.split(":")[0] === old.split(":")[0]) ?? old);

const expects =
  (before) =>
  async (_, from, to, ...after) => {
    const { source, code, edited, reports } = await stitched(before, from, to);
    expect(reports).toEqual([]);
    expect(source()).toBe(web(...withChunks(before, after)));
    expect(code()).toBe(edited);
  };

describe("at the edge of a chunk", () => {
  const before = ["a.py: def main():|    start()|    {{work}}|    stop()||main()", "work: for x in xs:|    use(x)"];
  it.each([
    ["a deeper line stays in it", "use(x)\n", "use(x)\n        more(x)\n", "work: for x in xs:|    use(x)|    more(x)"],
    ["a level line follows the one above", "use(x)\n", "use(x)\n    done()\n", "work: for x in xs:|    use(x)|done()"],
    [
      "so it does at the start",
      "start()\n",
      "start()\n    next()\n",
      "a.py: def main():|    start()|    next()|    {{work}}|    stop()||main()",
    ],
    [
      "a blank line says which it goes with",
      "start()\n",
      "start()\n\n    xs = []\n",
      "work: |xs = []|for x in xs:|    use(x)",
    ],
    [
      "a shallower line leaves it",
      "use(x)\n",
      "use(x)\ndef end():\n",
      "a.py: def main():|    start()|    {{work}}|def end():|    stop()||main()",
    ],
    [
      "a line goes with the edit beside it",
      "    for x in xs:",
      "    ys = xs\n    for x in ys:",
      "work: ys = xs|for x in ys:|    use(x)",
    ],
    [
      "two lines part at it",
      "start()\n    for x",
      "begin()\n    for y",
      "a.py: def main():|    begin()|    {{work}}|    stop()||main()",
      "work: for y in xs:|    use(x)",
    ],
    [
      "a block round it indents the use",
      "    for x in xs:\n        use(x)\n",
      "    try:\n        for x in xs:\n            use(x)\n    finally:\n        pass\n",
      "a.py: def main():|    start()|    try:|        {{work}}|    finally:|        pass|    stop()||main()",
    ],
    [
      "a line at the margin draws the use out",
      "        use(x)",
      "# note\n        use(x)",
      "a.py: def main():|    start()|{{work}}|    stop()||main()",
      "work:     for x in xs:|# note|        use(x)",
    ],
    [
      "a new string keeps its own indent",
      "use(x)",
      'use("""a\nb\n      c""")',
      'work: for x in xs:|    use("""a|b|      c""")',
    ],
  ])("%s", expects(before));

  it("a closing brace goes with its own block", () =>
    expects(["a.js: function f() {|  {{body}}|}", "body: if (a) {|  b();|}"])(
      "",
      "  if (a) {\n    b();\n  }\n",
      "  for (;;) {\n    if (a) {\n      b();\n    }\n  }\n",
      "a.js: function f() {|  for (;;) {|    {{body}}|  }|}",
    ));

  it("a line in doubt keeps out of a chunk that is used twice", () =>
    expects(["a.py: {{log}}|one()|{{log}}|two()", "log: print(1)"])(
      "",
      "one()",
      "new()\none()",
      "a.py: {{log}}|new()|one()|{{log}}|two()",
    ));

  it("a deleted function leaves the comment of the next one whole", async () => {
    const [f, g] = ["/**| * F| */|f();|", "/**| * G| */|g();"];
    const { source, reports } = await stitched(
      ["a.js: top();", `a.js+: ${f}`, `a.js+: ${g}`],
      "/**\n * F\n */\nf();\n\n",
      "",
    );
    expect(source()).toBe(web("a.js: top();", "a.js+:", `a.js+: ${g}`));
    expect(reports).toEqual([expect.stringMatching(/^web.md:11: warning: stitching leaves no code/)]);
  });
});

describe("beside a use within a line", () => {
  const before = ["a.js: const x = f({{first}}, {{second}}) + 1;", "first: 42", "second: [|  a,|]"];
  it.each([
    ["before it", "const x", "let total", "a.js: let total = f({{first}}, {{second}}) + 1;"],
    ["after it", "+ 1", "* 2", "a.js: const x = f({{first}}, {{second}}) * 2;"],
    ["between two", "42, ", "42, extra, ", "a.js: const x = f({{first}}, extra, {{second}}) + 1;"],
    ["within it", "42", "limit", "first: limit"],
    ["a word that grows", "42", "420", "first: 420"],
    ["on both sides of its edge", "f(42", "g(7", "a.js: const x = g({{first}}, {{second}}) + 1;", "first: 7"],
    ["round it", "42", "abs(42)", "a.js: const x = f(abs({{first}}), {{second}}) + 1;"],
    ["a line within it", "  a,\n", "  a,\n  b,\n", "second: [|  a,|  b,|]"],
    ["its lines joined", "[\n  a,\n]", "[a]", "second: [a]"],
    [
      "the line broken up",
      "f(42, [\n  a,\n])",
      "f(\n  42,\n  [\n    a,\n  ],\n)",
      "a.js: const x = f(|  {{first}},|  {{second}},|) + 1;",
    ],
  ])("%s", expects(before));

  it.each([
    [
      "an edit that blurs its edge",
      "f(42, [",
      "somethingElse([",
      /a.js:1: error: this edit runs across the edge.*web.md:6/,
    ],
    ["its line deleted", /.*/s, "", /error: the line .* was deleted .* holds the use of a chunk/],
  ])("%s is refused", async (_, from, to, report) => {
    const { source, reports } = await stitched(before, from, to);
    expect(reports[0]).toMatch(report);
    expect(source()).toBe(web(...before));
  });
});

describe("moving a function", () => {
  const [f, g] = [
    "def f():\n    one()\n    two()\n\n",
    "def g():\n    return three() + 4\n    done()\n    really()\n\n",
  ];
  const chunks = ["steps: one()|two()", "sum: three() + 4"];
  it("takes the uses within it along", () =>
    expects(["a.py: def f():|    {{steps}}||def g():|    return {{sum}}|    done()|    really()||main()", ...chunks])(
      "",
      f + g,
      g + f,
      "a.py: def g():|    return {{sum}}|    done()|    really()||def f():|    {{steps}}||main()",
    ));

  it("moves its use, if it is a chunk", () =>
    expects([
      "a.py: {{f}}|class C:|    a = 1|    b = 2|    c = 3|    d = 4",
      "f: def f():|    return {{sum}}",
      chunks[1],
    ])(
      "",
      /.*/s,
      lines(
        "class C:",
        "    a = 1",
        "    b = 2",
        "    c = 3",
        "    d = 4",
        "    def f():",
        "        return three() + 4",
      ),
      "a.py: class C:|    a = 1|    b = 2|    c = 3|    d = 4|    {{f}}",
    ));

  it("works from one file to another", async () => {
    const text = (a, b) => web(`a.py: ${a}`, chunks[0]) + chunk("{{b}} (tangled to b.py) =", ...b.split("|"));
    const made = await project({ "web.md": text("import b|def f():|    {{steps}}", "import sys") });
    made.change("Tangled/a.py", f.slice(0, -1), "");
    made.change("Tangled/b.py", "sys\n", `sys\n${f.slice(0, -1)}`);
    expect((await made.stitch()).reports).toEqual([]);
    expect(made.source()).toBe(text("import b", "import sys|def f():|    {{steps}}"));
  });
});

describe("a chunk that is used twice", () => {
  const before = ["a.py: if a:|    {{log}}|{{log}}|end()", "log: print(1)|print(2)"];
  it("may be edited alike in both places", () =>
    expects(before)("", (text) => text.replaceAll("(2)", "(3)"), "", "log: print(1)|print(3)"));

  it.each([
    [
      "is not emptied by deleting one copy",
      "\nprint(1)\nprint(2)",
      "",
      /used in other places too \(remove the use at web.md:8/,
    ],
    ["is not shifted by one copy", "    print(2)", "# note\n    print(2)", /would have to shift in the other places/],
  ])("%s", async (_, from, to, report) => {
    const { source, reports } = await stitched(before, from, to);
    expect(reports).toEqual([expect.stringMatching(report)]);
    expect(source()).toBe(web(...before));
  });
});

describe("in a long file", () => {
  const long = Array.from({ length: 200 }, (_, at) => `f(${at})`);
  const before = ["a.py: {{log}}|if a:|    {{long}}|{{log}}", `long: ${long.join("|")}`, "log: print(1)"];
  const shifted = long.map((line) => `    ${line}`).join("|");
  it.each([
    ["a far copy follows", "print(1)", "print(2)", "log: print(2)"],
    [
      "a chunk is shifted to its far end",
      "    f(1)",
      "#\n    f(1)",
      "a.py: {{log}}|if a:|{{long}}|{{log}}",
      `long: ${shifted.replace("|", "|#|")}`,
    ],
  ])("%s", async (_, from, to, ...after) => {
    const { source, reports } = await stitched(before, from, to);
    expect(reports).toEqual([]);
    expect(source()).toBe(web(...withChunks(before, after)));
  });
});

describe("after a formatter", () => {
  it("uses take the new indents", () =>
    expects(["a.js: function f() {|  {{body}}|}", "body: if (a) {|  {{call}}|}", "call: b('x', y)"])(
      "",
      /.*/s,
      lines("function f() {", "\tif (a) {", "\t\tb(", '\t\t\t"x",', "\t\t\ty,", "\t\t);", "\t}", "}"),
      "a.js: function f() {|\t{{body}}|}",
      "body: if (a) {|\t{{call}}|}",
      'call: b(|\t"x",|\ty,|);',
    ));

  it("lines joined across an edge are named, and the rest is stitched, now and later", async () => {
    const before = ["a.py: def f():|  xs = [|    {{items}}|  ]|  return  xs", "items: 1,|2,"];
    const formatted = lines("def f():", "    xs = [1, 2]", "    return xs");
    const made = await stitched(before, /.*/s, formatted);
    const report = expect.stringMatching(/^Tangled\/a.py:2: error: lines are joined .* at web.md:7 and web.md:18/);
    expect(made.reports).toEqual([report]);
    expect(made.source()).toBe(web("a.py: def f():|    xs = [|      {{items}}|    ]|    return xs", before[1]));
    expect(made.code()).toBe(formatted);

    made.edit("return xs", "return ys");
    expect((await made.stitch()).reports).toEqual([report]);
    expect(made.source()).toContain("    return ys");
  });
});

describe("what weave adds to C", () => {
  const before = [
    "a.c: int main(void) {|  {{greet}};|  return twice(1);|}||int twice(int n) { return 2 * n; }",
    'greet: puts("hi");',
  ];
  it("is made afresh", async () => {
    const made = await project({ "web.md": web(...before) });
    made.edit("int twice(int n) {", "// Doubles.\nlong twice(long n) {");
    expect((await made.stitch()).reports).toEqual([]);
    expect(made.source()).toContain("// Doubles.\nlong twice(long n) {");
    expect(made.code()).toMatch(/^#line 12 "web.md"\nlong twice\(long n\);/);
  });

  it.each([
    [
      "a prototype may be edited with its function",
      (text) => text.replaceAll("int twice", "long twice"),
      "",
      before[0].replace("int twice", "long twice"),
    ],
    ["a line goes within the braces round a chunk", '"hi");\n', '"hi");\n  flush();\n', 'greet: puts("hi");|flush();'],
  ])("%s", expects(before));

  it.each([
    [
      "a prototype",
      "int twice(int n);",
      "int twice(long n);",
      /"int twice\(int n\);" itself, from the code at web.md:11/,
    ],
    ["a deleted prototype", "int twice(int n);\n", "", /"int twice\(int n\);" itself/],
    ["a closing brace", "  };", "  ;", /"}" itself, round the use of a chunk at web.md:7/],
  ])("is explained if it is edited: %s", async (_, from, to, report) => {
    const { source, reports } = await stitched(before, from, to);
    expect(reports).toEqual([expect.stringMatching(report)]);
    expect(source()).toBe(web(...before));
  });
});
