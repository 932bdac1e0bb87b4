// The words of some inline tokens, without their markup.
import type { Token } from "markdown-it";

const namedByInfo: ReadonlySet<string> = new Set(["reference", "chunk_name"]);

export function plainText(tokens: readonly Token[], asTyped = false): string {
  let text = "";
  for (const { type, content, info, meta } of tokens) {
    if (type === "softbreak" || type === "hardbreak") text += " ";
    else if (namedByInfo.has(type)) text += info;
    else if (type !== "html_inline" && type !== "image") text += (asTyped && meta?.typed) || content;
  }
  return text;
}

/** Before dashes and emoji took the place of what was typed, which is what GitHub makes a heading's id from. */
export function typedText(tokens: readonly Token[]): string {
  return plainText(tokens, true).trim();
}
