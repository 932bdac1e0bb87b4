// Reads a chunk that is written as a diff against the version before.
import type { CodeLine, Hunk } from "../../model/chunk.ts";
import { type Diagnostic, error } from "../../model/diagnostic.ts";
import type { DraftChunk } from "./drafts.ts";

/** What `diff` and git print above the first hunk. */
const fileHeader = /^(?:diff |index |--- |\+\+\+ |(?:new|old|deleted) (?:file )?mode )/;

const changes = new Map<string, Hunk["lines"][number]["change"]>([
  ["", "kept"],
  [" ", "kept"],
  ["+", "added"],
  ["-", "removed"],
]);

export function isPatch({ mode, language }: Pick<DraftChunk, "mode" | "language">): boolean {
  return mode === "revise" && /^(?:diff|patch)$/i.test(language ?? "");
}

/** `markUses` is given the lines without their signs, so that an escape means the same in all of them. */
export function asPatch(
  chunk: DraftChunk,
  markUses: (lines: CodeLine[]) => CodeLine[],
  diagnostics: Diagnostic[],
): DraftChunk {
  const first = chunk.lines.findIndex(({ text }) => text.startsWith("@@"));
  const hasHeader = first > 0 && chunk.lines.slice(0, first).every(({ text }) => fileHeader.test(text));
  const written = chunk.lines.slice(hasHeader ? first : 0, chunk.lines.findLastIndex(({ text }) => text !== "") + 1);
  const unsigned = markUses(
    written.map(({ line, text, offset = 0 }) => ({
      line,
      text: text.slice(1),
      offset: offset + Math.min(1, text.length),
    })),
  );

  const hunks: { startsAt?: number; lines: Hunk["lines"][number][] }[] = [{ lines: [] }];
  const added: CodeLine[] = [];
  for (const [at, { line, text }] of written.entries()) {
    const change = changes.get(text.charAt(0));
    const code = unsigned[at] as CodeLine;
    if (change) hunks.at(-1)?.lines.push({ change, code });
    else if (text.startsWith("@@"))
      hunks.push({ startsAt: Number(/^@@ -(\d+)/.exec(text)?.[1]) || undefined, lines: [] });
    else if (!text.startsWith("\\ ")) {
      const hint =
        "start it with a space to keep it, + to add it or - to remove it; @@ starts another part of the patch";
      diagnostics.push(error("this line of a patch has no sign", { file: chunk.position.file, line }, hint));
    }
    if (change === "added") added.push(code);
  }
  return { ...chunk, language: undefined, lines: added, patch: hunks.filter(({ lines }) => lines.length > 0) };
}
