// Gives each line of highlighted code an element of its own, for its number and its mark.
import type { LineMark } from "./lines.ts";

const tags: Partial<Record<LineMark, string>> = { highlighted: "mark", added: "ins", removed: "del" };

/** Highlighting nests no spans, but one may run over several lines. */
function linesOfHtml(html: string): string[] {
  let open = "";
  return html.split("\n").map((line) => {
    const carried = open;
    for (const [tag] of line.matchAll(/<\/?span[^<>]*>/g)) open = tag.startsWith("</") ? "" : tag;
    return carried + line + (open && "</span>");
  });
}

export function withLineElements(html: string, marks: readonly (LineMark | undefined)[], firstNumber?: number): string {
  const lines = linesOfHtml(html).map((line, at, all) => {
    const mark = marks[at];
    const tag = (mark && tags[mark]) ?? "span";
    const number = firstNumber === undefined ? "" : ` data-line="${firstNumber + at}"`;
    const start = `<${tag} class="line${mark ? ` line-${mark}` : ""}"${number}>`;
    return `${start}${line}${at < all.length - 1 ? "\n" : ""}</${tag}>`;
  });
  return lines.join("");
}
