// The syntax of a use with arguments, `@<name*(a=1 b="x y"){default}@>`. What a chunk prints may hold such uses too.
import type { Call, Use } from "./chunk.ts";
import type { TextRange } from "./text.ts";

export interface Calls {
  /** Without those that stand within another's arguments or default. */
  readonly uses: Use[];
  readonly malformed: TextRange[];
}

/** A malformed use is searched for others, so without a bound a line could take quadratic time. */
const deepest = 64;

/** Every `@<` with the `@>` that balances it, in order of opening. */
export function delimitedSpans(text: string): TextRange[] {
  const spans: { start: number; end: number }[] = [];
  const open: typeof spans = [];
  for (const { 0: mark, index } of text.matchAll(/@[<>]/g)) {
    const span = mark === "@<" ? { start: index, end: 0 } : open.pop();
    if (!span) continue;
    if (mark === "@>") span.end = index + 2;
    else {
      open.push(span);
      spans.push(span);
    }
  }
  const ends: number[] = [];
  return spans.filter(({ start, end }) => {
    while ((ends.at(-1) ?? Infinity) <= start) ends.pop();
    return end > 0 && ends.push(end) <= deepest;
  });
}

export function findCalls(text: string): Calls {
  const found: Calls = { uses: [], malformed: [] };
  for (const span of delimitedSpans(text)) {
    if (span.start < (found.uses.at(-1)?.end ?? 0)) continue;
    const use = useAt(text, span);
    if (use) found.uses.push(use);
    else found.malformed.push(span);
  }
  return found;
}

export function useAt(text: string, { start, end }: TextRange): Use | undefined {
  const inside = text.slice(start + 2, end - 2);
  const opening = inside.search(/(?<!\\)[({]/);
  const head = opening < 0 ? inside : inside.slice(0, opening);
  const runs = head.endsWith("*");
  const name = runs ? head.slice(0, -1) : head;
  const [list, rest] = bracketed(inside.slice(head.length), "(", ")");
  const [fallback, surplus] = bracketed(rest, "{", "}");
  const given = argumentsIn(list ?? "");
  if (name === "" || !given || (fallback === undefined && surplus !== "")) return undefined;
  return { name, start, end, call: { arguments: given, fallback: fallback && unquoted(fallback), runs } };
}

/** What is within the brackets that open the text, if they do and are closed, and the rest. */
function bracketed(text: string, open: string, close: string): [inside: string | undefined, rest: string] {
  let depth = 0;
  for (let at = 0; at < text.length && text[0] === open; at++) {
    if (text[at] === open) depth++;
    else if (text[at] === close && --depth === 0) return [text.slice(1, at), text.slice(at + 1)];
  }
  return [undefined, text];
}

function unquoted(text: string): string {
  let end = text.length;
  while (text[end - 1] === '"') end--;
  return text.slice(0, end).replace(/^"+/, "");
}

function argumentsIn(list: string): Call["arguments"] | undefined {
  const found: Call["arguments"][number][] = [];
  const naming = /\s*([^\s=]+)\s*=\s*(?=\S)/y;
  let at = 0;
  for (let match = naming.exec(list); match; match = naming.exec(list)) {
    const { value, end } = valueAt(list, naming.lastIndex);
    found.push({ name: match[1] ?? "", value });
    at = naming.lastIndex = end;
  }
  return list.slice(at).trim() === "" ? found : undefined;
}

function valueAt(list: string, start: number): { value: string; end: number } {
  const isQuoted = list[start] === '"';
  const token = /\\(["@])|@[<>]|./sy;
  token.lastIndex = isQuoted ? start + 1 : start;
  let value = "";
  let depth = 0;
  for (let match = token.exec(list); match; match = token.exec(list)) {
    const [text, escaped] = match;
    if (depth < 1 && (isQuoted ? text === '"' : text.trim() === "")) return { value, end: token.lastIndex };
    if (text === "@<") depth++;
    if (text === "@>") depth--;
    value += escaped ?? text;
  }
  return { value, end: list.length };
}
