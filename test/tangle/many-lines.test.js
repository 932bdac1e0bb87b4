// The passes that take many lines at a time, each held to the plain way of taking one.
import fc from "fast-check";
import { expect, test } from "vitest";
import { CodeAbove } from "../../src/languages/context.ts";
import { Lexer } from "../../src/languages/lexer.ts";
import { withLineDirectives } from "../../src/tangle/line-directives.ts";
import { originOf, TangledLines } from "../../src/tangle/lines.ts";

const marks = [..."\"'\\/*[]! x", "/*", "*/", "//", 'R"(', ')"', " ".repeat(119)];
const lineOf = (...units) => fc.string({ unit: fc.constantFrom(...marks, ...units), maxLength: 5 });
const holds = (...parts) => fc.assert(fc.property(...parts), { seed: 7, numRuns: 1_000 });

test.each(["c", "cpp", "inform6", "inform7"])("skipped lines of %s leave open what they do when read", (language) => {
  holds(fc.array(lineOf(), { maxLength: 6 }), lineOf(), (texts, more) => {
    const [reading, skipping] = [new Lexer(language), new Lexer(language)];
    for (const text of texts) reading.read(text);
    skipping.skipLines(texts, 0, texts.length);
    expect(skipping.inside).toEqual(reading.inside);

    const oneByOne = texts.reduce((above, text) => above.followedBy(text), CodeAbove.empty(language));
    const atOnce = CodeAbove.empty(language).followedByLines(texts, 0, texts.length);
    expect(atOnce.context.kind).toBe(reading.inside?.form.kind ?? "code");
    expect(atOnce.continuedBy(more).spansIn("x")).toEqual(oneByOne.continuedBy(more).spansIn("x"));
  });
});

/** Lines of every kind of run, and the same as a plain list. */
const tangledLines = fc
  .array(
    fc.record({
      kind: fc.constantFrom("ours", "alike", "chunk", "prepended"),
      file: fc.constantFrom("a.w", "b.w"),
      first: fc.nat(6),
      lines: fc.array(fc.tuple(lineOf("#else", "#endif"), fc.constantFrom(1, 1, 1, 0, 2)), {
        minLength: 1,
        maxLength: 4,
      }),
    }),
    { maxLength: 5 },
  )
  .map((runs) => {
    const lines = new TangledLines();
    const list = [];
    for (const { kind, file, first, lines: steps } of runs) {
      let line = first;
      const source = steps.map(([text, step]) => {
        line += step;
        return { text, line };
      });
      const texts = source.map(({ text }) => text);
      const expansion = { piece: { chunk: { position: { file } } } };
      const origin = kind === "alike" ? { file, line } : undefined;
      if (kind === "prepended") lines.prepend(texts);
      else if (kind === "chunk") {
        lines.startRun(source, 0, expansion);
        lines.texts.push(...texts);
      } else for (const text of texts) lines.push(text, origin);
      const added = source.map((code) => ({
        text: code.text,
        origin: kind === "chunk" ? originOf(code, expansion) : origin,
      }));
      list.splice(kind === "prepended" ? 0 : list.length, 0, ...added);
    }
    return { lines, list };
  });

test("runs give each line's origin, in whatever order they are asked and however they are cut", () => {
  holds(tangledLines, fc.array(fc.nat(20)), ({ lines, list }, places) => {
    expect([...lines]).toEqual(list);
    for (const place of places) {
      expect(lines.at(place)).toEqual(list[place]);
      const [start, end] = [place, places[0]].map((line) => Math.min(line, list.length));
      expect([...lines.slice(start, end)]).toEqual(list.slice(start, end));
    }
  });
});

test("line directives stand where a look at every line would put them", () => {
  holds(tangledLines, ({ lines, list }) => {
    const lexer = new Lexer("c");
    const expected = [];
    let believed;
    for (const [index, { text, origin }] of list.entries()) {
      const hasRoom = /[^ \t]/.test(text) && !lexer.inside && !/\\\s*$/.test(list[index - 1]?.text ?? "");
      if (origin && hasRoom && (origin.file !== believed?.file || origin.line !== believed.line)) {
        expected.push(`#line ${origin.line} "${origin.file}"`);
        believed = origin;
      }
      believed = believed && !/^\s*#(?:el|endif)/.test(text) ? { ...believed, line: believed.line + 1 } : undefined;
      expected.push(text);
      lexer.read(text);
    }
    const file = { lines, target: { language: "c" }, linked: { web: { folder: "." } } };
    expect(withLineDirectives(file).texts).toEqual(expected);
  });
});
