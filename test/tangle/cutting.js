// Cuts a program into chunks at random, as an author might, and says what tangling makes of them.
import { CodeAbove } from "../../src/languages/context.ts";
import { withGrammars } from "../../src/languages/grammar.ts";

/** C's passes reorder code on purpose, so they are switched off. */
const asWritten = `Conventions {
\tnamed holons are not tangled with prefix or suffix
\tstandard library #includes are treated like any other code
\ttypedefs are treated like any other code
\ttypedef structs are treated like any other code
\tfunctions are treated like any other code
}
`;

/** Gives whole numbers below a limit, the same ones for the same seed. */
export function seeded(seed) {
  let state = seed;
  return (limit) => {
    state = (Math.imul(state, 1664525) + 1013904223) >>> 0;
    return Math.floor((state / 2 ** 32) * limit);
  };
}

/** What an author sees of each line: its code, and whether it starts within a string or a comment. */
function readLines(text, language) {
  let above = CodeAbove.empty(language);
  return text.split("\n").map((line) => {
    const { kind, form } = above.context;
    const code = above.masked(line);
    above = above.followedBy(line);
    const keepsIndent = kind === "string" && form !== "docstring" && !above.language.indentsStrings;
    return { text: line, code, isInLiteral: kind !== "code", keepsIndent };
  });
}

/** The web of one file that should tangle to `text`, which ends with a line break. */
export async function cutIntoWeb(text, language, random) {
  const chunks = [];
  const define = (lines, depth) => {
    const name = `Piece ${chunks.length}`;
    const chunk = { name };
    chunks.push(chunk);
    chunk.lines = cut(lines, depth);
    return `{{${name}}}`;
  };

  const cut = (lines, depth) => {
    const result = [];
    for (let at = 0; at < lines.length; ) {
      const isCut = depth < 3 && !lines[at].isInLiteral && lines[at].text.trim() !== "" && random(6) === 0;
      let end = at + 1 + (isCut ? random(12) : 0);
      while (isCut && lines[end]?.isInLiteral) end++;
      const taken = lines.slice(at, end);
      const indent = commonIndent(taken);
      result.push(isCut ? indent + define(outdented(taken, indent), depth + 1) : cutWithin(lines[at], depth));
      at = end;
    }
    return result;
  };

  /** Takes out what stands between a pair of brackets, or after a sign, strings and all. */
  const cutWithin = (line, depth) => {
    const pattern = /(?<=[([]|[=:] |^\s*(?:echo|return|print) )[^\s()[\]{}](?:[^()[\]{}]|\([^()]*\))*(?<!\s)/g;
    const found = depth < 4 && random(5) === 0 ? [...line.code.matchAll(pattern)] : [];
    const match = found[random(found.length)];
    if (!match || (line.isInLiteral && match.index === 0)) return line.text;
    const [start, end] = [match.index, match.index + match[0].length];
    const inner = { text: line.text.slice(start, end), code: match[0] };
    return line.text.slice(0, start) + define([inner], 4) + line.text.slice(end);
  };

  define(await withGrammars(() => readLines(text.slice(0, -1), language)), 0);
  const fence = "`".repeat(Math.max(2, ...(text.match(/`+/g) ?? []).map((run) => run.length)) + 1);
  const paragraphs = chunks.map(({ name, lines }, at) => {
    const header = at === 0 ? `{{${name}}} (tangled to out) =` : `{{${name}}} =`;
    return [header, "", fence + language, ...lines, fence, ""].join("\n");
  });
  return ["# Program\n", ...paragraphs, asWritten].join("\n");
}

function commonIndent(lines) {
  let [indent] = /^[ \t]*/.exec(lines[0].text);
  for (const { text, keepsIndent } of lines) {
    // A line of just the indent would come back empty.
    while (text !== "" && !keepsIndent && (!text.startsWith(indent) || text === indent)) indent = indent.slice(0, -1);
  }
  return indent;
}

function outdented(lines, indent) {
  return lines.map((line) => {
    const from = line.keepsIndent ? 0 : indent.length;
    return { ...line, text: line.text.slice(from), code: line.code.slice(from) };
  });
}
