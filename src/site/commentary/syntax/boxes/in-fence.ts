// Fences that hold no code: the admonitions of mdBook's plug-in and of MyST, and what Documenter would fill in.
import type { BlockRule } from "../context.ts";
import { readBoxHeader } from "./header.ts";
import { isKnownKind } from "./kinds.ts";
import { pushAdmonition, readLines } from "./tokens.ts";

const generated = /^@(?:meta|setup|eval|index|contents|autodocs|raw|bibliography)\b/;

/** Respells `admonish tip title="Title"` and `admonish tip "Title"` as a box's header. */
function headerIn(info: string): string | undefined {
  const directive = /^\{([a-z]+)\}/.exec(info)?.[1];
  if (directive) return isKnownKind(directive) ? info : undefined;
  const [whole, kind = "note", rest = ""] = /^admonish\b(?: +([a-z]+)(?![\w=]))?(.{0,500})$/.exec(info) ?? [];
  return whole && `${kind} {${rest.trim().replace(/^"/, 'title="')}}`;
}

export function boxOrFence(fence: BlockRule): BlockRule {
  return (state, line, endLine, silent) => {
    if (!fence(state, line, endLine, silent)) return false;
    const token = silent ? undefined : state.tokens.at(-1);
    const info = token?.info.trim() ?? "";
    const header = headerIn(info);
    if (!token || (!header && !generated.test(info))) return true;
    state.tokens.pop();
    const after = state.line;
    const end = Math.min(after, line + token.content.split("\n").length);
    if (header) pushAdmonition(state, line, readBoxHeader(header), () => readLines(state, line + 1, end));
    state.line = after;
    return true;
  };
}
