// noweb's `[[quoted code]]` and its escapes, which mean the same in prose of any markup.
import { markup, plain, type Span, type Style } from "./spans.ts";

/** It closes at the last of a run of brackets. */
export const quotation = String.raw`(?<!@)\[\[(?:<<[^\n<>]{1,200}>>(?=\]\])|[\s\S]{0,1000}?)\]\]+`;

export function unescaped(text: string): string {
  return text.replace(/@(<<|>>|\[\[|\]\])/g, "$1");
}

/** The name of a chunk, quoted alone, becomes a link to it. */
export function spansOfQuotation(quoted: string, style: Style = {}): Span[] {
  const code = quoted.slice(2, -2);
  const isName = /^<<[^\n<>]+>>$/.test(code) && style.link === undefined;
  return [isName ? markup(code) : { text: unescaped(code), style: { ...style, code: true } }];
}

const quotations = new RegExp(`(${quotation})`);

export function withQuotedCode(text: string): Span[] {
  return text.split(quotations).flatMap((piece, at) => (at % 2 ? spansOfQuotation(piece) : plain(unescaped(piece))));
}
