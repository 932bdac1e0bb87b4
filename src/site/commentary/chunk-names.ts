// How the name of a chunk is to be shown.
import type { Conventions } from "../../model/conventions.ts";

const quotationOrFormula = /(\[\[.{0,500}?\]\]+|\$[^$\s][^$]{0,200}\$(?!\w))/;

/** The name as Markdown, or nothing if it is to be shown exactly as it was typed. */
export function styledName(name: string, { quotedCode, styledChunkNames }: Conventions): string | undefined {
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
export function plainName(name: string, { quotedCode }: Conventions): string {
  return quotedCode ? name.replace(/\[\[(.{0,500}?)\]\](?!\])/g, "$1") : name;
}
