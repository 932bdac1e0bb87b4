// The words of some inline tokens, without their markup.
import type { Token } from "markdown-it";

const namedByInfo: ReadonlySet<string> = new Set(["reference", "chunk_name"]);

export function plainText(tokens: readonly Token[]): string {
  let text = "";
  for (const { type, content, info } of tokens) {
    if (type === "softbreak" || type === "hardbreak") text += " ";
    else if (namedByInfo.has(type)) text += info;
    else if (type !== "html_inline" && type !== "image") text += content;
  }
  return text;
}
