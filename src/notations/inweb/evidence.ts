// Tells from the commentary of a classic section which of the two markups it is written in.

const simplifiedSigns = /(?<![^\s(])\|[^\s|][^|\n]{0,200}\|(?![|\w])|^\((?:\*|-[a-z*]|\.\.\.)\) /gm;
const markdownSigns = /(?<![^\s(])(?:`[^\s`][^`\n]{0,200}`|\*\*\w[^*\n]{0,200}\*\*)|\]\(\w|^```/gm;
const markers = /^(?:@(?=\s)|@h(?:eading)?\s|@pp?\s|(=|@[<a-z=])).*/gm;
const gadget = /^= \((?:figure|html|audio|video|embedded|download|carousel|(?:\w+ )*text from)/;

/** Above zero for simplified markup, below for Markdown. A web's sections are summed. */
export function markupEvidence(text: string): number {
  if (isVersionOne(text)) return 1_000;
  const commentary: string[] = [];
  let from: number | undefined = 0;
  let inExtract = false;
  for (const { 0: line, 1: notProse, index } of text.matchAll(markers)) {
    if (from !== undefined) commentary.push(text.slice(from, index));
    const resumes: boolean = inExtract ? line.trimEnd() === "=" : gadget.test(line);
    inExtract = !resumes && /^= \((?:\w+ )*text/.test(line);
    from = !resumes && (notProse || /^@ *= *$/.test(line)) ? undefined : index;
  }
  const prose = commentary.join("\n") + (from === undefined ? "" : text.slice(from));
  return (prose.match(simplifiedSigns)?.length ?? 0) - (prose.match(markdownSigns)?.length ?? 0);
}

export function isVersionOne(text: string): boolean {
  // A bare `=` came with version 2, so only what is above the first one need be read.
  const head = text.slice(0, text.search(/^(?:@ ?)?=[ \t]*$|$(?!\n)/m));
  if (/^@(?:Purpose:|Interface:|Definitions:|----)/m.test(head)) return true;
  return head === text && /^@c[ \t]*$/m.test(text);
}

/** Whether any line opens a paragraph or a chunk as the classic notation does. */
export function looksClassic(text: string): boolean {
  return /^@([ \t<=]|[hp] |c?$|Purpose:)/m.test(text);
}
