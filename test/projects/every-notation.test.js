// What holds in all the notations: one program tangles alike, however it is saved, and no input breaks a reader.
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { toPages } from "../../src/load/document/split-pages.ts";
import { notations } from "../../src/notations/index.ts";
import { notationsOfText } from "../../src/notations/recognise.ts";
import { tangled } from "../support/projects.js";
import { faultsOf, textIn, woven } from "../support/sites.js";
import { program, spellings } from "./one-program.js";

/** What these tools add of their own: RWEB its comments, and the others empty lines that keep line numbers. */
const added = { rweb: /^ *(#.*)?\n/gm, bird: /^\n/gm, nim: /^\n/gm };

const savings = {
  "as it is": (text) => text,
  "with a byte-order mark and CRLF": (text) => `\uFEFF${text.replaceAll("\n", "\r\n")}`,
  "in UTF-16": (text) => Buffer.from(`\uFEFF${text}`, "utf16le"),
  "without a final newline": (text) => text.slice(0, -1),
};

const marks = [
  ...Object.values(spellings).flatMap(([, text]) => text.split(/(?<=\n)| /)),
  ..."\n\t {}[]()<>\"'`\\@#=*|$%\0\u2028😀",
  ...[
    "~~~\n",
    "> ",
    "- ",
    "<!--",
    "-->",
    "---\n",
    "!!! a\n",
    "/// a\n",
    "::: a\n",
    "@{{",
    "}}",
    "__proto__",
    "<details>",
    "# ",
    "\\\\(",
    "\\]",
    "](@cite)",
    "```admonish\n",
  ],
];
const edits = fc.array(fc.tuple(fc.nat(), fc.nat(12), fc.constantFrom("", ...marks)), { maxLength: 12 });
const mutated = (text, changes) =>
  changes.reduce(
    (now, [at, cut, mark]) => now.slice(0, at % (now.length + 1)) + mark + now.slice((at % (now.length + 1)) + cut),
    text,
  );

describe.each(notations)("$name", ({ name, read }) => {
  const [file, text] = spellings[name];

  test.each(Object.keys(savings))("is recognised, and tangles the program %s", async (how) => {
    const { code, problems, notations: found } = await tangled({ [file]: savings[how](text) }, { entry: file });
    expect([found, problems]).toEqual([[name], []]);
    const programs = Object.values(code).map((each) => each.replace(added[name] ?? "", ""));
    expect(programs).toEqual(name === "markdown" ? [] : [program]);
  });

  test("is recognised with its extension in capitals", async () => {
    const entry = file.replace(/\.\w+$/, (extension) => extension.toUpperCase());
    expect((await tangled({ [entry]: text }, { entry })).notations).toEqual([name]);
  });

  test("is recognised in a folder, and weaves a sound site that shows the program", async () => {
    const { site, messages } = await woven({ [file]: text });
    expect([messages, faultsOf(site)]).toEqual([[], []]);
    expect(textIn(site.get("greet.html"))).toContain('print("Hello,", name)');
  });

  test("reads whatever its text is mutated into, and points only at lines that exist", async () => {
    const reads = async (changes) => {
      const source = {
        file: `/${file}`,
        name: file,
        text: mutated(text, changes),
        firstLine: 1,
        alone: true,
        conventions: {},
      };
      notationsOfText(source, true);
      const reading = read(source);
      const code = reading.paragraphs.flatMap(({ chunk }) => (chunk ? [chunk.position, ...chunk.lines] : []));
      const places = [...code, ...reading.diagnostics.map(({ position }) => position)];
      const last = source.text.split("\n").length;
      expect(places.filter(({ line = 1 }) => !(line >= 1 && line <= last))).toEqual([]);
      expect((await toPages(reading, { read: () => undefined, has: () => false })).length).toBeGreaterThan(0);
    };
    await fc.assert(fc.asyncProperty(edits, reads), { seed: 7, numRuns: 300 });
  });
});
