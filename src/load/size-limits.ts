// Refuses a web that would exhaust memory. That goes by how many pieces it has, far more than by its bytes.
import { type Diagnostic, error } from "../model/diagnostic.ts";
import { limits } from "../model/limits.ts";
import { countPieces } from "../model/markup-pieces.ts";
import { type Section, sectionsOf, type Web } from "../model/web.ts";

export function overLimits(web: Web, wantsPages: boolean): Diagnostic[] {
  const sections = sectionsOf(web);
  if (sections.reduce((sum, { paragraphs }) => sum + paragraphs.length, 0) > limits.paragraphs) {
    const message = `this web is over the limit of ${limits.paragraphs.toLocaleString("en")} paragraphs`;
    return [error(message, { file: web.path }, "divide it into the webs of a colony")];
  }
  return (wantsPages ? sections.filter(hasTooManyPieces) : []).map(({ file, paragraphs: [first] }) => {
    // Worded only when needed, since `toLocaleString` takes 15 ms to load its tables.
    const message = `this page's commentary is over the limit of ${limits.commentaryPieces.toLocaleString("en")} lines and signs of markup`;
    return error(message, first?.position ?? { file }, "divide it into several files");
  });
}

function hasTooManyPieces({ paragraphs }: Section): boolean {
  const texts = paragraphs.map(({ commentary }) => commentary?.text ?? "");
  const isOver = (measure: (text: string) => number): boolean =>
    texts.reduce((sum, text) => sum + measure(text), 0) > limits.commentaryPieces;
  return isOver(({ length }) => length) && isOver(countPieces);
}
