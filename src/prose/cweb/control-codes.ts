// Makes plain TeX of a section's prose, by turning its `|code|` and its `@` codes into commands.
import { controlText, sectionName } from "./syntax.ts";

/** As a command's argument, text travels in hexadecimal, where TeX finds nothing special in it. */
const encoded = (command: string, text: string): string => `\\${command}{${Buffer.from(text).toString("hex")}}`;
export const fromHex = (argument: string): string => Buffer.from(argument, "hex").toString();

const literal = /"(?:[^"\\\n]|\\.){0,200}"|'(?:[^'\\\n]|\\.){1,4}'/.source;
const atCode = `${controlText.source}|${sectionName.source}|@.`;
const quotedCode = `\\|(?:${literal}|${atCode}|[^|@"']){0,500}\\|`;
const inProse = new RegExp(`${atCode}|${quotedCode}`, "g");
const inLimbo = new RegExp(`^@[sfl][ \\t].*|${atCode}`, "gim");
const inQuotation = new RegExp(`(${sectionName.source}|@t(?:[^@\\n]|@@){0,200}@>)`);
const withinCode = new RegExp(atCode, "g");

/** In limbo a bar is only a bar. Line breaks are kept, so that warnings have the right line. */
export function asPlainTex(text: string, isLimbo: boolean): string {
  // A thin space after an underscore only corrects the look of small capitals.
  const spaced = text.replaceAll("\\_\\,", "\\_");
  // A backtick would become a quotation mark in a formula.
  const numbered = spaced.replace(/(?<=\\char)`\\?([^|@])/g, (_, character: string) => `${character.charCodeAt(0)} `);
  return numbered.replace(isLimbo ? inLimbo : inProse, (found) => {
    const breaks = "%\n".repeat(found.split("\n").length - 1);
    if (found.startsWith("|")) return breaks + found.slice(1, -1).split(inQuotation).map(quotedPiece).join("");
    if (/^@[<(]./s.test(found)) return breaks + quotedPiece(found, 1);
    // A line with nothing left on it would end the paragraph.
    return found === "@@" ? "@" : "{}";
  });
}

/** Every second piece is the name of a section, or TeX. */
function quotedPiece(piece: string, at: number): string {
  const text = piece.replace(/\s+/g, " ");
  if (at % 2 === 1)
    return text[1] === "t" ? `\\hbox{${text.slice(2, -2)}}` : encoded("cwebname", text.slice(2, -2).trim());
  const code = text.replace(withinCode, (found) =>
    found === "@@" ? "@" : found === "@'" ? "'" : found[1] === "=" ? found.slice(2, -2) : "",
  );
  return code === "" ? "" : encoded("cwebcode", code);
}
