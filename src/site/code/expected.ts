// The code that pages are likely to ask to have highlighted, found without rendering them. A wrong guess only costs time.
import { languageId } from "../../languages/index.ts";
import type { LinkedWeb } from "../../link/linked.ts";
import { textOfChunk } from "../../link/listing.ts";
import { joinLines } from "../../model/text.ts";
import { sectionsOf } from "../../model/web.ts";
import { scanFences } from "../../notations/common/fences.ts";
import { extractOf } from "../commentary/fences/extract.ts";
import { isQuick } from "../highlight/index.ts";
import type { CodeToHighlight } from "../highlight/worker.ts";
import { slowFencesIn } from "./slow-fences.ts";

/** In the order of the pages, and without what our own grammars colour. */
export function slowCodeOf({ web, languageOf }: LinkedWeb): CodeToHighlight[] {
  const codes: CodeToHighlight[] = [];
  for (const section of sectionsOf(web)) {
    for (const paragraph of section.paragraphs) {
      const { commentary, chunk } = paragraph;
      for (const code of extractsIn(commentary?.text ?? "", section.language)) codes.push(code);
      const language = chunk ? languageOf({ section, paragraph, chunk }) : "text";
      if (chunk && !isQuick(language)) codes.push({ text: textOfChunk(chunk), language });
    }
  }
  return codes;
}

function extractsIn(text: string, usual: string | undefined): CodeToHighlight[] {
  const mayHaveAny = isQuick(languageId(usual)) ? slowFencesIn(text).length > 0 : text.includes("```");
  if (!mayHaveAny) return [];
  return scanFences({ text, firstLine: 1 }, { anyIndent: true })
    .map(({ lines, info }) => extractOf({ content: joinLines(lines), info, meta: null }))
    .map(({ code, language = usual }) => ({ text: code, language: languageId(language) }))
    .filter(({ language }) => !isQuick(language) && language !== "mermaid");
}
