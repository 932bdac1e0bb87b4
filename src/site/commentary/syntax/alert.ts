// GitHub's alerts: quotations whose first line is `[!NOTE]` or the like. A title may follow on that line.
import type { Token } from "markdown-it";
import { dropFirstLine } from "./first-line.ts";

export function markAlert(tokens: readonly Token[], index: number): void {
  const [quotation, paragraph, inline] = [tokens[index], tokens[index + 1], tokens[index + 2]];
  if (quotation?.type !== "blockquote_open" || paragraph?.type !== "paragraph_open" || !inline) return;
  const [, kind, title = ""] =
    /^\[!(note|tip|important|warning|caution)\]([ \t].*)?(?:\n|$)/i.exec(inline.content) ?? [];
  if (kind === undefined) return;
  quotation.type = "alert_open";
  quotation.info = kind.toLowerCase();
  quotation.content = title.trim() || kind.charAt(0).toUpperCase() + kind.slice(1).toLowerCase();
  dropFirstLine(paragraph, inline);
}
