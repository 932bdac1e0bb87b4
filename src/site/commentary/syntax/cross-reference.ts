// Inweb's `//target//` and `//text -> target//`.
import { oneLine } from "../../../model/text.ts";
import { type InlineRule, pushLink } from "./context.ts";

export interface WrittenReference {
  readonly target: string;
  /** What stands before the arrow. It starts just after the opening slashes. */
  readonly text?: string;
  readonly end: number;
}

// The slashes hug what is between them, and those of a URL or a path neither open nor close.
const reference = /(?<![\p{L}\p{N}_:/\\])\/\/(?![\s/])((?:[^/]|\/(?!\/)|(?<=:)\/\/){1,500}?\/?)(?<![\s:])\/\/(?!\/)/uy;

export function crossReferenceAt(source: string, offset: number): WrittenReference | undefined {
  reference.lastIndex = offset;
  const inside = reference.exec(source)?.[1];
  if (inside === undefined || !/[\p{L}\p{N}]/u.test(inside)) return undefined;
  const end = reference.lastIndex;
  const endsInCode = inside.split("`").length % 2 === 0;
  const isPath = inside.includes("/") && /\w/.test(source.charAt(end));
  if (endsInCode || isPath) return undefined;
  const arrow = inside.search(/\s->\s/);
  if (arrow < 0) return { target: oneLine(inside), end };
  return { text: inside.slice(0, arrow).trimEnd(), target: oneLine(inside.slice(arrow + " -> ".length)), end };
}

export const crossReference: InlineRule = (state, silent) => {
  const found = silent || state.linkLevel > 0 ? undefined : crossReferenceAt(state.src, state.pos);
  if (!found || found.end > state.posMax) return false;
  const start = state.pos + "//".length;
  if (found.text === undefined) state.push("reference", "a", 0).info = found.target;
  else pushLink(state, "reference_open", found.target, start, start + found.text.length);
  state.pos = found.end;
  return true;
};
