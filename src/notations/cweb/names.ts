// Gives each name of a section in full. Unlike Inweb, CWEB allows `name...` anywhere, even before the whole is given.
import { partitionPoint } from "../../model/collections.ts";
import { type Diagnostic, error, type Position } from "../../model/diagnostic.ts";
import { nameAt } from "../../prose/cweb/syntax.ts";
import type { CwebSection } from "./sections.ts";

export type FullName = (written: string, position: Position) => string;

export function fullNames(sections: readonly CwebSection[], diagnostics: Diagnostic[]): FullName {
  const written = sections.flatMap(({ tex, code }) => [
    ...[...tex.matchAll(/@[<(]/g)].flatMap(({ index }) => nameAt(tex, index)?.name ?? []),
    ...(code?.name === undefined ? [] : [code.name]),
    ...(code?.lines.flatMap(({ uses = [] }) => uses.map(({ name }) => name)) ?? []),
  ]);
  const stems = [...new Set(written.map(withoutDots))].sort();
  const whole = new Set(written.filter((name) => name === withoutDots(name)));
  // A name that is only ever abbreviated is known by its longest abbreviation.
  const known = stems.filter((stem, at) => whole.has(stem) || !stems[at + 1]?.startsWith(stem));
  return (name, position) => {
    const stem = withoutDots(name);
    if (stem === name) return name;
    const first = partitionPoint(known, (other) => other < stem);
    const [only = stem, another] = known.slice(first, first + 2).filter((other) => other.startsWith(stem));
    const hint = `write more of the name: it could be "${only}" or "${another}"`;
    if (another) diagnostics.push(error(`the abbreviation "${name}" is ambiguous`, position, hint));
    return only.trimEnd();
  };
}

function withoutDots(name: string): string {
  return name.endsWith("...") ? name.slice(0, -"...".length) : name;
}
