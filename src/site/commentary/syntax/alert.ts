// GitHub's alerts: quotations whose first line is `[!NOTE]` or the like. Obsidian's `-` or `+`, and a title, may follow.
import type { Token } from "markdown-it";
import { alertFields, isKnownKind } from "./boxes/kinds.ts";
import { dropFirstLine } from "./first-line.ts";

export function markAlert(tokens: readonly Token[], index: number): void {
  const [quotation, paragraph, inline] = [tokens[index], tokens[index + 1], tokens[index + 2]];
  if (!quotation || paragraph?.type !== "paragraph_open" || !inline) return;
  const [, kind, sign, title] = /^\[!([a-z]+)\]([+-])?([ \t].*)?(?:\n|$)/i.exec(inline.content) ?? [];
  if (kind === undefined || !isKnownKind(kind)) return;
  const fold = sign === undefined ? undefined : sign === "+" ? "open" : "closed";
  Object.assign(quotation, { type: "alert_open" }, alertFields({ kind, title: title?.trim() || undefined, fold }));
  dropFirstLine(paragraph, inline);
}
