// Rewrites the admonitions, tabs, definitions and divisions of other Markdowns as alerts and quotations.

/** A box round some lines. One that has a `closer` ends there, and any other where its indent does. */
interface Box {
  readonly indent: number;
  /** What takes the place of the line that opens it. A division that is only a class for a style sheet has none. */
  readonly header?: string;
  readonly closer?: string;
}

const alertKinds = [
  ["TIP", /tip|hint|success|exercise|challenge/i],
  ["WARNING", /warn|attention/i],
  ["CAUTION", /caution|danger|error|fail|bug/i],
  ["IMPORTANT", /important/i],
] as const;
const bodyIndent = 4;
const deepest = 20;
const longestHeader = 500;
/** The classes of division that are boxes, in Quarto and in the Carpentries' lessons. */
const boxClass =
  /\b(note|tip|info|warning|caution|danger|important|questions|objectives|keypoints|prereq|challenge|solution|discussion)\b/;

export function withBoxesQuoted(lines: readonly string[], isCode: readonly boolean[]): string[] {
  const boxes: Box[] = [];
  const result = lines.map(() => "");
  let blanksFrom = 0;
  for (const [at, whole] of lines.entries()) {
    const text = whole.trim();
    if (text === "") continue;
    const line = boxes.length > 0 ? whole.replace(/^\t/, " ".repeat(bodyIndent)) : whole;
    const indent = line.length - line.trimStart().length;
    const left = boxes.findIndex((box) => !box.closer && indent < box.indent + bodyIndent);
    if (left >= 0) boxes.length = left;
    // Blank lines belong only to the boxes that go on after them.
    result.fill(quoted("", boxes).trimEnd(), blanksFrom, at);
    blanksFrom = at + 1;

    const closer = isCode[at] ? undefined : boxes.at(-1)?.closer;
    const opened = isCode[at] || boxes.length >= deepest ? undefined : boxOpenedBy(text, indent);
    if (closer && text.startsWith(closer) && /^[:/]+$/.test(text)) {
      boxes.pop();
      result[at] = quoted("", boxes).trimEnd();
    } else if (opened) {
      result[at] = quoted(opened.header ? `${" ".repeat(indent)}> ${opened.header}` : "", boxes).trimEnd();
      boxes.push(opened);
    } else result[at] = quoted(line, boxes);
  }
  return result;
}

function boxOpenedBy(text: string, indent: number): Box | undefined {
  if (/^: {1,3}\S/.test(text)) return { indent, header: text.slice(1).trimStart() };
  if (text.length > longestHeader) return undefined;
  const [, word, title] = /^(?:!!!|\?\?\?\+?) +([\w-]+)(?: [\w -]{0,40})?(?:"(.*)")?$/.exec(text) ?? [];
  if (word) return { indent, header: alert(word, title) };
  const tab = /^===[+!]? +"(.*)"$/.exec(text)?.[1];
  if (tab) return { indent, header: alert("note", tab) };
  const [, slashes, name, caption] = /^(\/{3,}) +([a-z][\w-]*)(?: *\|(.*))?$/.exec(text) ?? [];
  if (name) return { indent, header: alert(name, caption?.trim()), closer: slashes };
  if (!/^:{3,} *[{\w]/.test(text)) return undefined;
  const kind = boxClass.exec(text)?.[1];
  return { indent, header: kind && alert(kind, /title="([^"]*)"/.exec(text)?.[1]), closer: ":::" };
}

function alert(word: string, title: string | undefined): string {
  const kind = alertKinds.find(([, words]) => words.test(word))?.[0] ?? "NOTE";
  return `[!${kind}] ${title || word.charAt(0).toUpperCase() + word.slice(1).replaceAll("-", " ")}`;
}

/** Trades the indent of each box that a line is in for the mark of a quotation. */
function quoted(line: string, boxes: readonly Box[]): string {
  let marks = "";
  let used = 0;
  for (const { indent, closer } of boxes.filter(({ header }) => header)) {
    marks += `${" ".repeat(Math.max(0, indent - used))}> `;
    used = indent + (closer ? 0 : bodyIndent);
  }
  return marks + line.slice(Math.min(used, line.length - line.trimStart().length));
}
