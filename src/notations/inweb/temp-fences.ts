// Finds fences.
import type { CodeLine } from "../../model/chunk.ts";
export interface Fence {
  line: number;
  lastLine: number;
  info: string;
  lines: CodeLine[];
  closed: boolean;
}
export function findFences(lines: readonly string[], firstLine: number): Fence[] {
  const fences: Fence[] = [];
  for (let at = 0; at < lines.length; at++) {
    const [, ticks, info = ""] = /^ {0,3}(`{3,}|~{3,})([^`]*)$/.exec(lines[at] ?? "") ?? [];
    if (!ticks) continue;
    const start = at++;
    while (at < lines.length && !(lines[at]?.startsWith(ticks) && /^[`~]+\s*$/.test(lines[at] ?? ""))) at++;
    const body = lines.slice(start + 1, at).map((text, n) => ({ text, line: firstLine + start + 1 + n }));
    fences.push({
      line: firstLine + start,
      lastLine: firstLine + Math.min(at, lines.length - 1),
      info: info.trim(),
      lines: body,
      closed: at < lines.length,
    });
  }
  return fences;
}
