// Finds what noweb objects to in prose, which is most often the header of a chunk with a slip in it.
import { type Diagnostic, error, warning } from "../../model/diagnostic.ts";
import type { Commentary } from "../../model/web.ts";

export function faultsInProse({ text, position }: Commentary): Diagnostic[] {
  if (!/<<|\[\[/.test(text)) return [];
  const faults: Diagnostic[] = [];
  let quotedAt: number | undefined;
  for (const [at, written] of text.split("\n").entries()) {
    const line = position.line + at;
    let isStray = false;
    for (const [mark] of written.matchAll(/@?(?:<<|\[\[)|\]\]/g)) {
      if (mark === "[[") quotedAt ??= line;
      else if (mark === "]]") quotedAt = undefined;
      else isStray ||= mark === "<<" && quotedAt === undefined;
    }
    if (!isStray) continue;
    faults.push(
      written.trimStart().startsWith("<<") && written.includes(">>=")
        ? error("this is not the start of a chunk", { ...position, line }, "put <<name>>= alone, in the first column")
        : warning("unescaped << in prose", { ...position, line }, "write @<<, or quote it in [[ ]]"),
    );
  }
  if (quotedAt !== undefined) {
    faults.push(warning("this [[ is never closed", { ...position, line: quotedAt }, "close it with ]], or write @[["));
  }
  return faults;
}
