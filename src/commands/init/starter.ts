// The files of a new web.
import type { Program } from "./programs.ts";
import type { StarterCode, StarterSpelling } from "./spellings.ts";

const search = "Look for a divisor";
const report = "Print the number if it is prime";

/** The patterns that each ignore file should hold. Prettier formats the code in Markdown, which breaks up uses. */
export function ignoreFiles({ extension }: StarterSpelling): Map<string, string[]> {
  const files = new Map([[".gitignore", ["Woven/", "Tangled/"]]]);
  return extension === "md" ? files.set(".prettierignore", ["*.md"]) : files;
}

/** From relative path to text. */
export function starterFiles(title: string, program: Program, spelling: StarterSpelling): Map<string, string> {
  const chunk = (code: Omit<StarterCode, "language">): string =>
    spelling.chunk({ ...code, language: program.language.toLowerCase() });
  const indent = (spelling.usesAtMargin && /^[ \t]*(?=SEARCH)/m.exec(program.main)?.[0]) || "";
  const main = program.main
    .replace(`${indent}SEARCH`, spelling.use(search))
    .replace(`${indent}REPORT`, spelling.use(report));
  const searchChunk = chunk({ name: search, shared: true, text: program.search.replace(/^/gm, indent) });
  const pointer = spelling.paragraph("The search", "The next section says why this is enough.");
  const sections = Object.entries({
    "The Program": [
      spelling.opening("The Program", "The outline, and what it prints."),
      spelling.paragraph(
        "The outline",
        "A literate program is told in the order that suits its reader. Here is the whole of ours, with the\n" +
          "details put off. Each name in the code stands for a chunk that is defined further on.",
      ),
      chunk({ name: "The program", file: program.file, text: main }),
      spelling.paragraph(
        "The output",
        "Each prime gets a line to itself. Try changing this sentence, or the code, and saving the file.",
      ),
      chunk({ name: report, text: program.report.replace(/^/gm, indent) }),
      ...(spelling.namesAreLocal ? [pointer, searchChunk] : []),
    ],
    "Finding Divisors": [
      spelling.opening("Finding Divisors", "How to tell whether a number is prime."),
      spelling.paragraph(
        "Trial division",
        "If a number is the product of two others, they cannot both be larger than its square root. So the\n" +
          "search for a divisor can stop there.",
      ),
      ...(spelling.namesAreLocal ? [] : [searchChunk]),
    ],
  });
  const contents = [
    `Title: ${title}`,
    "Purpose: Lists the prime numbers below thirty.",
    `Language: ${program.language}`,
    ...(spelling.notation ? [`Notation: ${spelling.notation}`] : []),
    "",
    "Sections",
    ...sections.map(([name]) => `\t${name}`),
  ];
  return new Map([
    ["Contents.w", `${contents.join("\n")}\n`],
    ...sections.map(([name, parts]) => [`Sections/${name}.${spelling.extension}`, `${parts.join("\n\n")}\n`] as const),
  ]);
}
