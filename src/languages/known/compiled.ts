// The compiled languages besides C.
import type { ConstantForm, Language, LineDirective } from "../language.ts";
import {
  bracelessBranch,
  constantForm,
  doubleQuote,
  hashComments,
  hashLine,
  singleQuote,
  slashComments,
} from "./common.ts";

const likeJava = {
  comments: slashComments,
  quotes: [doubleQuote, singleQuote],
  plainCode: { runsOn: /"""|\/\*/, otherLiterals: /"""/ },
  governs: { before: bracelessBranch },
} satisfies Partial<Language>;

const conditionals = { ifDefined: "#if NAME", ifNotDefined: "#if !NAME", end: "#endif" };

const rustTypes: readonly (readonly [RegExp, string])[] = [
  [/^-?(?:\d[\d_]*|0[xob][\da-f_]+)$/i, "i64"],
  [/^-?\d[\d_]*\.\d[\d_]*(?:e[-+]?\d+)?$/i, "f64"],
  [/^".*"$/s, "&str"],
  [/^'.+'$/, "char"],
  [/^(?:true|false)$/, "bool"],
];

const rustConstant: ConstantForm = (name, value, parameters) => {
  const suffix = /^-?[\d_.]+([iu](?:8|16|32|64|128|size)|f32|f64)$/.exec(value)?.[1];
  const type = suffix ?? rustTypes.find(([pattern]) => pattern.test(value))?.[1];
  return type && constantForm(`#[allow(dead_code)] const NAME: ${type} = VALUE;`)(name, value, parameters);
};

const goDirective: LineDirective = {
  quote: (path) => path.replace(/\p{Cc}/gu, "_"),
  write: (line, path) => `//line ${path}:${line}`,
  barredAbove: cgoPreambles,
};

/** The comments directly above `import "C"` are C, and a `//line` among them or touching them would join them. */
function cgoPreambles(lines: readonly string[]): Set<number> {
  const barred = new Set<number>();
  const barCommentsAbove = (index: number): number => {
    let first = index;
    for (let inBlock = false; first > 0; first--) {
      const above = (lines[first - 1] as string).trim();
      if (!inBlock && !above.startsWith("//") && !above.endsWith("*/")) break;
      inBlock = (inBlock || !above.startsWith("//")) && !above.includes("/*");
    }
    for (let line = first; line <= index; line++) barred.add(line);
    return first;
  };
  for (const [index, text] of lines.entries()) {
    if (!/^\s*(?:import\s*\(?\s*)?"C"/.test(text)) continue;
    const first = barCommentsAbove(index);
    // A group that imports nothing else has its preamble above the group.
    if (/^\s*import\s*\(\s*$/.test(lines[first - 1] ?? "")) barCommentsAbove(first - 1);
  }
  return barred;
}

export const compiledLanguages: readonly Language[] = [
  {
    id: "csharp",
    extensions: ["cs"],
    aliases: ["c#"],
    parser: { grammar: "c-sharp", family: "csharp" },
    ...likeJava,
    plainCode: { runsOn: /"""|\/\*|@\$?"/, otherLiterals: /"""|[@$]"/ },
    conditionals,
    lineDirective: { ...hashLine, isFileRelative: true },
  },
  { id: "java", extensions: ["java"], parser: { grammar: "java", family: "java" }, ...likeJava },
  {
    id: "kotlin",
    extensions: ["kt", "kts"],
    ...likeJava,
    quotes: [{ mark: '"', special: "$" }, singleQuote],
    constant: constantForm("val NAME = VALUE"),
  },
  { id: "scala", extensions: ["scala"], ...likeJava, constant: constantForm("val NAME = VALUE") },
  {
    id: "swift",
    extensions: ["swift"],
    ...likeJava,
    plainCode: { runsOn: /"""|\/\*|#\//, otherLiterals: /"""|#"|\// },
    constant: constantForm("let NAME = VALUE"),
    conditionals,
  },
  {
    id: "go",
    extensions: ["go"],
    aliases: ["golang"],
    parser: { grammar: "go", family: "go" },
    comments: slashComments,
    quotes: [doubleQuote, singleQuote, { mark: "`", multiline: true }],
    plainCode: { runsOn: /`|\/\*/ },
    constant: constantForm("const NAME = VALUE"),
    lineDirective: goDirective,
  },
  {
    id: "rust",
    extensions: ["rs"],
    parser: { grammar: "rust", family: "rust" },
    comments: slashComments,
    quotes: [doubleQuote],
    plainCode: { runsOn: /"|\/\*/, otherLiterals: /r#*"|'\\?"/ },
    constant: rustConstant,
  },
  {
    id: "dart",
    extensions: ["dart"],
    comments: slashComments,
    quotes: ['"', "'"].map((mark) => ({ mark, special: "$" })),
    plainCode: { runsOn: /"""|'''|\/\*/, otherLiterals: /"""|'''|\br["']/ },
    constant: constantForm("const NAME = VALUE;"),
  },
  {
    id: "zig",
    extensions: ["zig"],
    comments: { line: "//" },
    quotes: [doubleQuote],
    constant: constantForm("const NAME = VALUE;"),
  },
  {
    id: "nim",
    extensions: ["nim"],
    comments: hashComments,
    quotes: [doubleQuote],
    constant: constantForm("const NAME = VALUE"),
  },
  { id: "pascal", extensions: ["pas"], comments: { line: "//", block: ["{", "}"] } },
  { id: "asm", extensions: ["asm", "s"], aliases: ["acme", "assembly"], comments: { line: ";" } },
];
