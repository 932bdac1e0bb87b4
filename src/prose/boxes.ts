// The lines that open and close admonitions and tabs. Readers need them too, so as not to cut a box in two.

const longestOpener = 500;
const admonition = /^(!!!|\?\?\?\+?) ?([A-Za-z][\w-]*)(?: +[\w-]+){0,4}(?: +"(.*)"| +'(.*)')?$/;
const tab = /^(===[+!]{0,2}) +"(.*)"$/;

/** Reads `!!! note "Title"`, `??? note` or `=== "Tab"`, without its indent. A tab has no kind. */
export function readIndentedBox(line: string): { marker: string; kind?: string; title?: string } | undefined {
  if (!/^(?:!!!|\?\?\?|===)/.test(line) || line.length > longestOpener) return undefined;
  const [, marker, kind, double, single] = admonition.exec(line.trimEnd()) ?? [];
  if (marker) return { marker, kind, title: double ?? single };
  const [, equals, title] = tab.exec(line.trimEnd()) ?? [];
  return equals ? { marker: equals, title } : undefined;
}

/** Reads `::: tip Title` or `/// note | Title`, without its indent. A line that closes a box has no `info`. */
export function readBoxFence(line: string): { marker: string; info: string } | undefined {
  const marker = line.length > longestOpener ? undefined : /^(?::{3,}|\/{3,})/.exec(line)?.[0];
  if (!marker) return undefined;
  const info = line.slice(marker.length).trim();
  const opens = marker.startsWith(":") ? /^[{\w]/ : /^[a-z][\w-]*(?: *\||$)/;
  return info === "" || opens.test(info) ? { marker, info } : undefined;
}

/** For each line, whether it is in a box that a later line closes. `counts` leaves out code. */
export function boxedLines(lines: readonly string[], counts: (at: number) => boolean): boolean[] {
  const ends = new Map<number, number>();
  const open: number[] = [];
  for (const [at, line] of lines.entries()) {
    const fence = counts(at) ? readBoxFence(line.trim()) : undefined;
    if (fence?.info) open.push(at);
    else if (fence) ends.set(open.pop() ?? at, at);
  }
  let end = -1;
  return lines.map((_, at) => {
    end = Math.max(end, ends.get(at) ?? -1);
    return at <= end;
  });
}
