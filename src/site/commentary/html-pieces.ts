// Cuts raw HTML into the tags that are kept, those that are left out, and text.
import { decodeText, htmlTokens } from "../../prose/html-tokens.ts";
import { allowedHtml } from "./allowed-html.ts";
import { foreignTagsIn } from "./foreign-html.ts";

export type HtmlAttributes = Record<string, string | undefined>;

export type HtmlPiece =
  | { readonly kind: "text"; readonly text: string }
  | { readonly kind: "foreign"; readonly name: string; readonly html: string }
  | { readonly kind: "start" | "end"; readonly name: string; readonly attributes: HtmlAttributes };

export function htmlPiecesOf(html: string): HtmlPiece[] {
  const foreignTagAt = foreignTagsIn(html);
  let skipped = 0;
  return htmlTokens(html).flatMap(({ kind, name, attributes, start, end }): HtmlPiece[] => {
    if (kind === "comment" || end <= skipped) return [];
    const allowed = start < skipped ? undefined : allowedHtml.get(name);
    if (allowed) {
      const kept = [...attributes].flatMap(([key, { value }]) => (allowed.includes(key) ? [[key, value]] : []));
      return [{ kind: kind === "end" ? "end" : "start", name, attributes: Object.fromEntries(kept) }];
    }
    const foreign = name && start >= skipped ? foreignTagAt(start) : undefined;
    if (!foreign) return [{ kind: "text", text: decodeText(html.slice(Math.max(start, skipped), end)) }];
    skipped = foreign.end;
    return [{ kind: "foreign", name: foreign.name, html: html.slice(start, foreign.end) }];
  });
}

/** The names that links can use to reach into this HTML. */
export function anchorsIn(html: string): string[] {
  return htmlPiecesOf(html).flatMap(
    (piece) => (piece.kind === "start" && (piece.attributes.id ?? piece.attributes.name)) || [],
  );
}
