// Plain TeX's `\halign`, rewritten as a LaTeX table.
import type { Tex } from "../latex/tex.ts";

const mostColumns = 64;
const glue = /\\(?:hfill?|hss)(?![a-zA-Z])/;

/** A display that holds an alignment or a box of text is no formula, though TeX's users centre them so. */
export function withoutTextDisplays(text: string): string {
  const isText = /\\halign|^\s*\\(?:[hv]box|vcenter|(?:center|left|right)?line|epsfbox)[^{}]{0,30}\{/;
  return text.replace(/\\.|\$\$((?:[^$\\]|\\.|\$(?!\$)){1,20000})\$\$/gs, (found, inside?: string) =>
    inside && isText.test(inside) ? `\\cwebdisplay{${inside}}` : found,
  );
}

export function halign({ input }: Tex): void {
  input.take(/[^{}]{0,40}/y);
  const [preamble = "", ...rows] = splitAt(input.argument(), /^\\(?:cr)?cr$/);
  const templates = splitAt(preamble, /^&$/);
  // After an empty template, the rest repeat for ever.
  const loop = templates.findIndex((template) => template.trim() === "");
  if (loop >= 0) templates.splice(loop, 1);
  const templateAt = (column: number): string =>
    templates[column] ??
    (loop < 0 ? undefined : templates[loop + ((column - loop) % (templates.length - loop))]) ??
    "#";

  const table = rows
    .map((row) => splitAt(row.replace(/\\noalign\s*\{(?:[^{}]|\{[^{}]{0,500}\}){0,500}\}/g, ""), /^&$/))
    .filter((cells) => cells.some((cell) => cell.trim() !== ""))
    .map((cells) => cells.slice(0, mostColumns).flatMap((cell) => withSpanned(cell)))
    .map((cells) => cells.map((cell, column) => filled(templateAt(column), cell)));
  const width = table.reduce((widest, cells) => Math.max(widest, cells.length), 1);
  const columns = Array.from({ length: width }, (_, column) => alignmentOf(templateAt(column))).join("");
  const body = table.map((cells) => cells.join("&")).join("\\cr ");
  input.push(width === 1 ? `\\par ${body}\\par ` : `\\begin{tabular}{${columns}}${body}\\end{tabular}`);
}

function withSpanned(cell: string): string[] {
  const [command, count] = /\\multispan\s*\{?(\d\d?)\}?/.exec(cell) ?? [];
  return command ? [cell.replace(command, "\\omit "), ...Array(Math.max(0, Number(count) - 1)).fill("\\omit")] : [cell];
}

function filled(template: string, cell: string): string {
  const text = cell.trim();
  if (text.startsWith("\\omit")) return `{${text.slice("\\omit".length)}}`;
  // Such a column only draws a rule, and its cells give the height.
  if (/\\vrule\s*#/.test(template)) return "";
  // Braces keep the text from running into a command, and an empty formula from reading as the start of a display.
  const gap = (before: string): string => (text === "" || /[a-zA-Z]/.test(before) ? "{}" : "");
  const end = /\\[a-zA-Z]+$/.test(text) ? "{}" : "";
  return `{${template.replace(/(?<!\\)#/, (_, at: number) => gap(template.charAt(at - 1)) + text + end)}}`;
}

function alignmentOf(template: string): string {
  const [left = "", right = ""] = template.split("#");
  return glue.test(left) ? (glue.test(right) ? "c" : "r") : "l";
}

/** Cuts at the commands or ampersands that match and are outside all braces. */
function splitAt(text: string, separator: RegExp): string[] {
  const pieces: string[] = [];
  let depth = 0;
  let start = 0;
  for (const { 0: token, index } of text.matchAll(/\\(?:[a-zA-Z]+|.)|[{}&]/gs)) {
    depth += token === "{" ? 1 : token === "}" ? -1 : 0;
    if (depth > 0 || !separator.test(token)) continue;
    pieces.push(text.slice(start, index));
    start = index + token.length;
  }
  return [...pieces, text.slice(start)];
}
