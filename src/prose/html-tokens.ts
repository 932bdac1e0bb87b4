// Cuts HTML into tags, comments and text. It builds no tree, since an element may open in one fragment and close in another.
import { decodeHTML, decodeHTMLAttribute } from "entities/decode";
import { Tokenizer } from "htmlparser2";
import type { TextRange } from "../model/text.ts";

export interface HtmlToken extends TextRange {
  /** Whatever is never closed, and whatever a browser would guess at, is text. */
  readonly kind: "text" | "start" | "end" | "comment" | "doctype";
  /** Of a tag, in lower case. */
  readonly name: string;
  /** Values are decoded, and each span runs from the name to the end of the value. */
  readonly attributes: ReadonlyMap<string, TextRange & { readonly value: string }>;
}

export const decodeText: (html: string) => string = decodeHTML;

/** The tokens cover the whole text. With `hasRawText`, what `<script>` and its like hold is text, as in a browser. */
export function htmlTokens(html: string, { hasRawText = false } = {}): HtmlToken[] {
  const tokens: HtmlToken[] = [];
  let tag = { start: 0, name: "", attributes: new Map() };
  let attribute = { start: 0, name: "", value: "" };
  const nameAt = (start: number, end: number): string => html.slice(start, end).toLowerCase();
  const addText = (end: number): void => {
    const start = tokens.at(-1)?.end ?? 0;
    if (start < end) tokens.push({ kind: "text", start, end, name: "", attributes: new Map() });
  };
  const add = (kind: HtmlToken["kind"], start: number, last: number, name = "", attributes = new Map()): void => {
    if (last < 0) return;
    addText(start);
    tokens.push({ kind, start, end: last + 1, name, attributes });
  };
  const endStartTag = (last: number): void => add("start", tag.start, last, tag.name, tag.attributes);
  const ignore = (): void => {};

  const tokenizer = new Tokenizer(
    { decodeEntities: false },
    {
      onopentagname(start, end) {
        tag = { start: start - "<".length, name: nameAt(start, end), attributes: new Map() };
      },
      onattribname(start, end) {
        attribute = { start, name: nameAt(start, end), value: "" };
      },
      onattribdata(start, end) {
        attribute.value = decodeHTMLAttribute(html.slice(start, end));
      },
      onattribend(_quote, end) {
        if (!tag.attributes.has(attribute.name)) tag.attributes.set(attribute.name, { ...attribute, end });
      },
      onopentagend: endStartTag,
      onselfclosingtag: endStartTag,
      onclosetag: (start, end) => add("end", start - "</".length, html.indexOf(">", end), nameAt(start, end)),
      oncomment(start, last) {
        if (html.endsWith("<!--", start)) add("comment", start - "<!--".length, last);
      },
      ondeclaration: (start, last) => add("doctype", start - "<!".length, last),
      isInForeignContext: () => !hasRawText,
      onattribentity: ignore,
      oncdata: ignore,
      onend: ignore,
      onprocessinginstruction: ignore,
      ontext: ignore,
      ontextentity: ignore,
    },
  );
  // A comment that never ends would hide all that follows it.
  const lastCommentEnd = html.lastIndexOf("-->");
  tokenizer.write(html.replace(/<!--/g, (opening, at: number) => (at > lastCommentEnd ? "    " : opening)));
  tokenizer.end();
  addText(html.length);
  return tokens;
}
