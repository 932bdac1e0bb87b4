// Checks the rules that a chunk named Main brings with it.
import type { Chunk } from "../../model/chunk.ts";
import { type Diagnostic, error } from "../../model/diagnostic.ts";
import { sectionsOf, type Web } from "../../model/web.ts";

export function checkMainChunk(web: Web, diagnostics: Diagnostic[]): void {
  const chunks = sectionsOf(web)
    .filter(({ rules, target }) => rules.languageFeatures && target?.path === web.target?.path)
    .flatMap(({ paragraphs }) => paragraphs.map(({ chunk }) => chunk))
    .filter((chunk): chunk is Chunk => chunk !== undefined && !chunk.hidden);
  const main = chunks.find(({ name, phase }) => name !== undefined && phase === "normal");
  if (!main) return;
  if (main !== chunks[0]) {
    const hint = "move it above the others, or give it another name";
    diagnostics.push(error(`the chunk "${main.name}" must be the first in its web`, main.position, hint));
  }
  for (const { name, position } of chunks) {
    if (name !== undefined) continue;
    const hint = `name this chunk and use it from "${main.name}"`;
    diagnostics.push(error("every chunk must have a name in a web that has a main chunk", position, hint));
  }
}
