// Reads Org Babel: source blocks in an Org document, tangled as `org-babel-tangle` of Org 9.5 does.
import type { Diagnostic } from "../../model/diagnostic.ts";
import { type Rules, usualRules } from "../../model/rules.ts";
import { Paragraphs } from "../common/paragraphs.ts";
import type { Notation, Reading, Source } from "../reader.ts";
import { Chunks } from "./chunks.ts";
import { readOutline, type Subtree } from "./outline.ts";

export const org: Notation = {
  name: "org",
  read: readOrg,
  spelling: { use: ["<<", ">>"], chunk: "#+name: NAME\n#+begin_src LANGUAGE :noweb yes :tangle no\nCODE\n#+end_src" },
  tangles: "beside",
  fileName: /\.org$/i,
  hasCode: /[ \t]:tangle[ \t]+(?!no\b)\S/,
};

const rules: Rules = {
  ...usualRules,
  indent: "prefix",
  blankLines: "indent",
  emptyUse: "keep-line",
  undefinedUse: "drop-use",
  cycle: "error-if-tangled",
  warnOfUnused: false,
  escape: { pattern: "^(\\s*)(,*(?:\\*|#\\+))", replacement: "$1,$2" },
};

function readOrg(source: Source): Reading {
  const diagnostics: Diagnostic[] = [];
  const outline = readOutline(source, diagnostics);
  const { lines, subtrees } = outline;
  const chunks = new Chunks(source, outline, diagnostics);
  // What Org leaves out of an export is blanked, so that the rest keeps its line numbers.
  const prose = [...lines];
  for (const [at, subtree] of subtrees.entries())
    if (!isShown(subtree)) prose.fill("", subtree.start, subtrees[at + 1]?.start);

  const paragraphs = new Paragraphs(source);
  let done = 0;
  const addProse = (end: number): void => {
    for (; done < end; done++) paragraphs.prose(prose[done] ?? "", source.firstLine + done);
  };
  for (const block of chunks.blocks) {
    const isHidden = !isShown(block.subtree) || /\b(none|results)\b/.test(block.values.get("exports") ?? "");
    const parts = chunks.of(block);
    // A block that is no chunk is an example, and stays in the prose.
    if (isHidden || parts.length > 0) prose.fill("", block.start, block.end + 1);
    if (parts.length > 0) addProse(block.start);
    for (const [at, chunk] of parts.entries())
      paragraphs.chunk(chunk.position.line, { ...chunk, lines: [...chunk.lines], hidden: isHidden || at > 0 });
  }
  addProse(lines.length);
  return { rules, paragraphs: paragraphs.finish(() => "org"), diagnostics };
}

function isShown({ isCommented, isArchived, isExported }: Subtree): boolean {
  return isExported && !isCommented && !isArchived;
}
