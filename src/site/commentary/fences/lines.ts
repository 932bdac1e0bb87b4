// Which lines of an extract are highlighted, added, removed or hidden. The comments that say so are taken out.
import type { Extract } from "./extract.ts";

export type LineMark = "highlighted" | "added" | "removed" | "warning" | "error" | "hidden";

export interface MarkedLine {
  readonly text: string;
  readonly mark?: LineMark;
}

const marksByWord = new Map<string, LineMark>([
  ["highlight", "highlighted"],
  ["hl", "highlighted"],
  ["focus", "highlighted"],
  ["++", "added"],
  ["--", "removed"],
  ["warning", "warning"],
  ["error", "error"],
]);

const notation = / ?\[!code (highlight|hl|focus|\+\+|--|warning|error|word:[^\]]{1,100}?)(?::(\d{1,4}))?\]/g;
const emptyComment = /(?:\/\/|#|--|;;?|%%?|<!--\s?-->|\{?\/\*\s?\*\/\}?)$/;
const docusaurus = /^\s*(?:\/\/|#|<!--|\{?\/\*) highlight-(next-line|start|end)(?: -->| \*\/\}?)?\s*$/;

/** As in rustdoc: `# ` hides a line, `##` is a `#`, and `#[derive]` is neither. */
function unhidden(line: string, prefix: string | undefined): MarkedLine {
  const text = line.trimStart();
  if (!prefix || !text.startsWith(prefix)) return { text: line };
  const [indent, rest] = [line.slice(0, -text.length), text.slice(prefix.length)];
  if (prefix !== "#") return { text: indent + rest, mark: "hidden" };
  if (rest.startsWith("#")) return { text: indent + rest };
  return rest === "" || rest.startsWith(" ") ? { text: indent + rest.slice(1), mark: "hidden" } : { text: line };
}

/** Material's `# (1)!` points at an item of the list below. Its `!` only asks for a tooltip. */
const withPlainAnnotation = (text: string): string => text.replace(/(?<=(?:#|\/\/|\/\*|<!--) \(\d{1,2}\))!/, "");

const mayHaveComment = /!code | highlight-|\)!/;

export function markedLines({ code, highlighted, hidingPrefix }: Extract): MarkedLine[] {
  if (!hidingPrefix && highlighted.length === 0 && !mayHaveComment.test(code))
    return code.split("\n").map((text) => ({ text }));
  const lines: MarkedLine[] = [];
  /** A mark that runs on, and for how many more lines. */
  let running: { mark?: LineMark; count: number } = { count: 0 };
  for (const written of code.split("\n")) {
    const span = docusaurus.exec(written)?.[1];
    if (span) {
      running = { mark: "highlighted", count: span === "start" ? Infinity : span === "end" ? 0 : 1 };
      continue;
    }
    let { text, mark } = unhidden(written, hidingPrefix);
    const bare = text.replace(notation, (_, word: string, count = "1") => {
      running = { mark: marksByWord.get(word), count: Number(count) };
      return "";
    });
    if (bare !== text) {
      text = bare.trimEnd().replace(emptyComment, "").trimEnd();
      // A comment on a line of its own speaks of the lines below.
      if (text === "") continue;
    }
    if (running.count-- > 0) mark ??= running.mark;
    const number = lines.length + 1;
    if (highlighted.some(([first, last]) => first <= number && number <= last)) mark ??= "highlighted";
    lines.push({ text: withPlainAnnotation(text.replaceAll("[!!code ", "[!code ")), mark });
  }
  return lines;
}
