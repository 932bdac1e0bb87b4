// How the name of a chunk is to be shown.
import type { Conventions } from "../../model/conventions.ts";
import { withoutMarkup } from "../../prose/plain-text.ts";

const quotationOrFormula = /(\[\[.{0,500}?\]\]+|\$[^$\s][^$]{0,200}\$(?!\w))/;

/** The name as Markdown, or nothing if it is to be shown exactly as it was typed. */
export function styledName(name: string, conventions: Conventions): string | undefined {
  const { quotedCode, styledChunkNames, shownAs: shown } = conventions;
  if (shown && Object.hasOwn(shown, name)) return shown[name];
  if (styledChunkNames) return name;
  if (!quotedCode || !quotationOrFormula.test(name)) return undefined;
  const pieces = name.split(quotationOrFormula).map((piece, at) => {
    if (at % 2 === 0) return piece.replace(/[!-/:-@[-`{-~]/g, "\\$&");
    if (piece[0] === "$") return piece;
    const code = piece.slice(2, -2);
    const ticks = "`".repeat(code.split("`").length);
    return `${ticks} ${code} ${ticks}`;
  });
  return pieces.join("");
}

/** The name where there can be no markup. */
export function plainName(name: string, { quotedCode, shownAs: shown }: Conventions): string {
  if (shown && Object.hasOwn(shown, name)) return withoutMarkup(shown[name] ?? name);
  return quotedCode ? name.replace(/\[\[(.{0,500}?)\]\](?!\])/g, "$1") : name;
}
