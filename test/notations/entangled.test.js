// Entangled: both styles, its configuration, and the annotations that it stitches by.
import { expect, test } from "vitest";
import { fence, tangled, text } from "../support/projects.js";

const config = (...lines) => ({ "entangled.toml": text('version = "2.4"', ...lines) });
const naked = (...lines) => config('annotation = "naked"', ...lines);

test("blocks are annotated at the indent of their use, and counted within their document", async () => {
  const { code, problems } = await tangled({
    ...config(),
    "a.md":
      fence("{.python file=src/app.py}", "#!/usr/bin/python3", "if x:", "  <<body>>") +
      fence("{.python #body}", "a", "", "b"),
    "b/c.md": fence(" {.python #body}", "c") + fence("{css #body}", "d"),
  });
  expect(problems).toEqual([]);
  expect(code).toEqual({
    "src/app.py": text(
      ...["#!/usr/bin/python3", "# ~/~ begin <<a.md#src/app.py>>[init]", "if x:"],
      ...["  # ~/~ begin <<a.md#body>>[init]", "  a", "  ", "  b", "  # ~/~ end"],
      ...["  # ~/~ begin <<b/c.md#body>>[0]", "  c", "  # ~/~ end"],
      ...["  /* ~/~ begin <<b/c.md#body>>[1] */", "  d", "  /* ~/~ end */", "# ~/~ end"],
    ),
  });
});

test("the comment style, from pyproject.toml, with a language of its own", async () => {
  const { outputs } = await tangled({
    "pyproject.toml": text(
      ...["[tool.entangled]", 'version = "2.4"', 'style = "basic"', "[[tool.entangled.languages]]"],
      ...['name = "TeX"', 'identifiers = ["tex"]', 'comment = { open = "%" }'],
    ),
    "a.md": fence(
      "tex",
      '%| file: "a b.tex" # why',
      "% | mode: 0755",
      "%| creates:",
      "%|   - id: no",
      "% SPDX-License-Identifier: MIT",
      "x",
    ),
  });
  const content = text("% SPDX-License-Identifier: MIT", "% ~/~ begin <<a.md#a b.tex>>[init]", "x", "% ~/~ end");
  expect(outputs).toMatchObject([{ path: "a b.tex", executable: true, content }]);
});

test("only the watched documents are read, in order of their paths", async () => {
  const part = (word) => fence("{.c file=x.c}", word);
  const { code } = await tangled({
    ...naked('watch_list = ["z.md", "lit/**/*.md"]', 'ignore_list = ["draft*.md"]'),
    ...{
      "z.md": part("3"),
      "lit/a.md": part("2"),
      "lit/a/b.md": part("1"),
      "lit/a/draft.md": part("no"),
      "y.md": part("no"),
    },
  });
  expect(code).toEqual({ "x.c": "1\n2\n3\n" });
});

test("a bare name stays in its namespace, which front matter may set", async () => {
  const files = {
    ...naked('namespace_default = "private"'),
    "a.md": fence("{.c file=x.c}", "<<part>>", "<<b.md::part>>", "<<n::m::part>>") + fence("{.c #part}", "a"),
    "b.md": fence("{.c #part}", "b"),
    "c.md": text("---", "entangled:", '  version: "2.4"', "  namespace: n::m", "---") + fence("{.c #part}", "c"),
  };
  expect((await tangled(files)).code).toEqual({ "x.c": "a\nb\nc\n" });
  const { problems } = await tangled({ ...files, "d.md": fence("{.c file=y.c}", "<<part>>") });
  expect(problems).toEqual(['d.md:2: error: undefined chunk "d.md::part"']);
});

test("examples are skipped, and indented and commented blocks are not", async () => {
  const { code } = await tangled({
    ...naked(),
    "a.md": text(
      ...["~~~markdown", "'''{.c file=no.c}", "'''", "~~~"],
      ...["!!! note", "    '''{.c file=x.c}", "    x << <<y>>;", "      '''", "    '''"],
      ...["<!--", "'''{.c file=x.c}", "hidden", "'''", "-->"],
    ),
  });
  expect(code).toEqual({ "x.c": text("x << <<y>>;", "  '''", "hidden") });
});

test("markers of the project's own", async () => {
  const markers = ["[markers]", "open = '^(?P<indent>\\s*)~~~(?P<properties>.+)$'", "close = '^(?P<indent>\\s*)~~~$'"];
  const { code } = await tangled({ ...naked(...markers), "a.md": text(" ~~~c file=x.c", " x", " ~~~") });
  expect(code).toEqual({ "x.c": "x\n" });
});

test("what Entangled would silently leave out is left out with a warning", async () => {
  const { code, problems } = await tangled({
    ...naked(),
    "a.md": [
      fence("{.c #one file=x.c}", "1") + fence("{.c #two file=./x.c}", "2"),
      text("~~~{.c file=y.c}", "~~~") + fence("c", "//| file: z.c"),
    ].join(""),
  });
  expect(code).toEqual({ "x.c": "2\n" });
  expect(problems).toEqual([
    'a.md:1: warning: "one" is left out of x.c, which "two" claims later',
    'a.md:7: warning: the block "y.c" is not tangled',
    'a.md:9: warning: the block "z.c" is not tangled',
    'a.md:1: warning: unused chunk "one"',
  ]);
});

test("a language without comments is tangled bare", async () => {
  const { code, problems } = await tangled({ "a.md": fence("{.json file=a.json}", "{}") });
  expect(code).toEqual({ "a.json": "{}\n" });
  expect(problems).toEqual(['a.md:1: warning: "a.json" is not annotated, since its comment syntax is unknown']);
});

test.each([
  [{ "a.md": text("", "'''{.c file=x.c}", "x") }, "a.md:2: error: this code block is never closed"],
  [{ "a.md": text("  '''{.c file=x.c}", "x", "  '''") }, "a.md:2: error: this line is indented less than its fence"],
  [{ "a.md": fence("{.c file=x.c mode=rwx}") }, 'a.md:1: error: "rwx" is not a file mode'],
  [{ "a.md": text("---", "entangled:", "  style: [", "---") }, "a.md:3: error: this is not valid YAML"],
  [config("style = basic"), "entangled.toml:2: error: entangled.toml is not valid TOML"],
  [config('style = "fancy"'), "entangled.toml:2: error: style must be one of default, basic"],
  [config('watch_list = "*.md"'), "entangled.toml:2: error: watch_list must be a list of texts"],
  [config('watch_list = ["../*.md"]'), 'entangled.toml:2: error: the pattern "../*.md" leads outside the web'],
  [config('watch_list = ["*.txt"]'), "entangled.toml: error: entangled.toml names no document that exists"],
  [config("[markers]", "open = '('", "close = 'x'"), "entangled.toml:3: error: open is not a regular expression"],
])("a fault is reported where it is: %#", async (files, problem) => {
  const { problems } = await tangled({ ...config(), "a.md": "Text.\n", ...files });
  expect(problems).toEqual([expect.stringContaining(problem)]);
});
