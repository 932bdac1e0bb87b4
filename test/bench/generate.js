// Webs of a given size and shape, for the benchmark.
import { mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";

const prose = (index) =>
  `Step ${index} folds each value into a *running total*, so that \`total\` stays below the limit.\nIt never looks at a value twice.`;

const steps = (index) => [
  `const scaled${index} = values.map((value: number) => value * ${index}); // scale first`,
  `if (scaled${index}.length > LIMIT) throw new Error("too many values in step ${index}");`,
  `for (const value of scaled${index}) total += clamp(value);`,
];

const preamble = [
  "const LIMIT = 100;",
  "function clamp(value: number): number {",
  "  return Math.min(value, LIMIT);",
  "}",
];
const routine = (index, used) => [
  `export function fold${index}(values: number[]): number {`,
  "  let total = 0;",
  `  {{${used}}}`,
  "  return total;",
  "}",
];
const range = (count) => Array.from({ length: count }, (_, index) => index);
const paragraph = (index, header, lines) => `${prose(index)}\n\n${header}\n\`\`\`ts\n${lines.join("\n")}\n\`\`\`\n`;
const topLevel = (index, lines) => paragraph(index, `{{Part ${index}}} (tangled late) =`, lines);
const pair = (index) => [
  topLevel(index, routine(index, `Fold ${index}`)),
  paragraph(index, `{{Fold ${index}}} =`, steps(index)),
];

/** Each gives the sections of a web, as lists of paragraphs, that grows in one direction with `size`. */
export const shapes = {
  "more sections": (size) =>
    range(size / 10).map((section) => range(10).flatMap((index) => pair(section * 10 + index))),
  "more paragraphs in one section": (size) => [range(size).flatMap(pair)],
  "more uses of one chunk": (size) => [
    [...range(size).map((index) => topLevel(index, routine(index, "Fold"))), paragraph(0, "{{Fold}} =", steps(0))],
  ],
  "deeper nesting": (size) => [
    [
      topLevel(0, routine(0, "Fold 0")),
      ...range(size).map((index) =>
        paragraph(index, `{{Fold ${index}}} =`, [...steps(index), index + 1 < size ? `{{Fold ${index + 1}}}` : ""]),
      ),
    ],
  ],
};

export function writeWeb(folder, sections) {
  mkdirSync(folder, { recursive: true });
  const titles = range(sections.length).map((index) => `Part ${index}`);
  const contents = `Title: Folds\nLanguage: TypeScript\n\nSections\n${titles.map((title) => `\t${title}\n`).join("")}`;
  writeFileSync(join(folder, "Contents.inweb"), contents);
  for (const [index, title] of titles.entries()) {
    const opening = index === 0 ? [paragraph(0, "{{Preamble}} (tangled early) =", preamble)] : [];
    writeFileSync(join(folder, `${title}.md`), [`# ${title}\n`, ...opening, ...sections[index]].join("\n"));
  }
  return folder;
}

/** A C program of `size` functions, in noweb's notation with LaTeX prose. */
export function writeNoweb(file, size) {
  const functions = range(size).map(
    (
      index,
    ) => `${index % 50 === 0 ? `\\section{Part ${index}}\n` : ""}Step ${index} folds each value into a \\emph{running total}, [[total]].
<<fold.c>>=
int fold${index}(const int *values, int count) {
    int total = 0;
    <<fold ${index}>>
    return total;
}
@ %def fold${index}
It never looks at a value twice.
<<fold ${index}>>=
for (int i = 0; i < count; i++) /* scale first */
    total += values[i] * ${index};
@
`,
  );
  writeFileSync(file, functions.join(""));
  return file;
}
