// Resolves every use of a chunk, and reports those that are undefined, ambiguous or not allowed.
import type { CodeLine, Use } from "../model/chunk.ts";
import { nextWithUses } from "../model/code-lines.ts";
import { type Diagnostic, error, type Position, warning } from "../model/diagnostic.ts";
import type { Definitions, OpenDefinition } from "./definitions.ts";
import type { Definition, LinkedWeb, Piece } from "./linked.ts";
import { type Names, quoted } from "./names.ts";

export interface Edge {
  readonly from: Piece;
  readonly to: Definition;
  readonly line: CodeLine;
  readonly use: Use;
}

/** Gives the uses that resolve and those that don't, in order, and records each on the definition that it leads to. */
export function resolveUses(
  { pieces, names }: Definitions,
  diagnostics: Diagnostic[],
): { edges: Edge[]; loose: Omit<Edge, "to">[] } {
  const edges: Edge[] = [];
  const loose: Omit<Edge, "to">[] = [];
  for (const from of pieces) {
    const { lines } = from.chunk;
    for (let at = nextWithUses(lines, 0); at < lines.length; at = nextWithUses(lines, at + 1)) {
      const line = lines[at] as CodeLine;
      for (const use of line.uses ?? []) {
        const to = names.find(use.name, from.section);
        if (to?.phase) diagnostics.push(topLevelUsed({ from, to, line, use }));
        else if (to) {
          if (to.usedIn.at(-1) !== from) to.usedIn.push(from);
          edges.push({ from, to, line, use });
        } else if (!use.call) loose.push({ from, line, use });
      }
    }
  }
  return { edges, loose };
}

/** The uses that resolve in what a definition finally consists of, in order. */
export function edgesOf({ used }: LinkedWeb, { pieces }: Pick<Definition, "pieces">): Edge[] {
  const edges: Edge[] = [];
  for (const from of pieces) {
    for (const line of from.chunk.lines) {
      for (const use of line.uses ?? []) {
        const to = used.get(use);
        if (to) edges.push({ from, to, line, use });
      }
    }
  }
  return edges;
}

export function positionOfUse({ from, line, use }: Omit<Edge, "to">): Position {
  return { file: from.chunk.position.file, line: line.line, column: (line.offset ?? 0) + use.start + 1 };
}

export function unresolved(edge: Omit<Edge, "to">, names: Names<OpenDefinition>, isTangled: boolean): Diagnostic {
  const { name } = edge.use;
  const { section } = edge.from;
  const position = positionOfUse(edge);
  const candidates = names.expansions(name, section);
  if (candidates.length > 1) {
    const hint = `write more of the name: it could be ${candidates.map(quoted).join(" or ")}`;
    return error(`the abbreviation ${quoted(name)} is ambiguous`, position, hint);
  }
  const [open = ""] = section.conventions.chunkDelimiters || [];
  const mayBeText = edge.use.looksLike && open.startsWith("{");
  const hint =
    names.advice(name, section) ?? `define it, or remove this use${mayBeText ? `; ${waysToKeepText(open)}` : ""}`;
  const message = `undefined chunk ${quoted(name)}`;
  if (section.rules.undefinedUse === "drop-line") return warning(`${message}: its line is left out`, position, hint);
  if (section.rules.undefinedUse === "drop-use") {
    const isCall = name.endsWith(")");
    return warning(`${message}: it is left out`, position, isCall ? "no chunk is run to give its result" : hint);
  }
  const fault = error(message, position, hint);
  if (section.rules.undefinedUse === "error") return fault;
  return isTangled
    ? { ...fault, leavesGap: true }
    : { ...fault, leavesGap: true, severity: "warning", stopsTangling: true };
}

export function waysToKeepText(open: string): string {
  return `to keep it as text, write \\${open} or mark the chunk (verbatim)`;
}

function topLevelUsed(edge: Edge): Diagnostic {
  const how = edge.to.phase === "normal" ? "is the main chunk" : `is tangled ${edge.to.phase}`;
  const hint = "a top-level chunk goes straight into the program; move what is shared into a chunk of its own";
  return error(`chunk ${quoted(edge.to.name)} ${how}, so it cannot be used`, positionOfUse(edge), hint);
}
