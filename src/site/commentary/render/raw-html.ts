// Raw HTML: only allowed tags and attributes are written, with addresses resolved and tags balanced. The rest is text.

import type { Position } from "../../../model/diagnostic.ts";
import { decodeText, htmlTokens } from "../../../prose/html-tokens.ts";
import { escapeHtml } from "../../html.ts";
import { allowedHtml, isBlockTag } from "../allowed-html.ts";
import { linkAddress, mediaAddress } from "./addresses.ts";
import { startTag, type Writer } from "./writer.ts";

type Attributes = Record<string, string | undefined>;
type Piece = string | { readonly name: string; readonly closing: boolean; readonly attributes: Attributes };

const voidElements: ReadonlySet<string> = new Set(["br", "wbr", "hr", "img", "source"]);

function piecesOf(html: string): Piece[] {
  return htmlTokens(html).flatMap(({ kind, name, attributes, start, end }): Piece[] => {
    if (kind === "comment") return [];
    const allowed = allowedHtml.get(name);
    if (!allowed) return [decodeText(html.slice(start, end))];
    const kept = [...attributes].flatMap(([key, { value }]) => (allowed.includes(key) ? [[key, value]] : []));
    return [{ name, closing: kind === "end", attributes: Object.fromEntries(kept) }];
  });
}

/** The names that links can use to reach into this HTML. */
export function anchorsIn(html: string): string[] {
  return piecesOf(html).flatMap((piece) =>
    typeof piece === "string" ? [] : (piece.attributes.id ?? piece.attributes.name ?? []),
  );
}

function resolved({ href, src, srcset, name, ...others }: Attributes, out: Writer, at: Position): Attributes {
  const anchor = others.id ?? name;
  const picture = (address: string | undefined): string | undefined =>
    address && mediaAddress(address, "Figures", out, at)?.href;
  return {
    ...others,
    id: anchor === undefined ? undefined : out.page.ids.takeAnchor(anchor),
    href: href && out.canLink ? linkAddress(href, out, at) : undefined,
    src: picture(src) || undefined,
    srcset: picture(srcset?.trim().split(/,?\s/)[0]) || undefined,
  };
}

function writeImage(attributes: Attributes, out: Writer): void {
  const { src, id, alt = "" } = attributes;
  out.tags.add("Figures");
  if (src !== undefined) out.html += startTag("img", { ...attributes, alt });
  else out.html += `${startTag("span", { class: "missing", id })}${escapeHtml(alt)}</span>`;
}

/** The element that is written for a tag: a link to nowhere is only a `<span>`, and headings skip no level. */
function elementFor(name: string, attributes: Attributes, out: Writer): string {
  if (name === "a" && attributes.href === undefined) return "span";
  return /^h\d$/.test(name) ? `h${out.page.ids.level(Number(name.slice(1)))}` : name;
}

function writeStartTag(name: string, attributes: Attributes, out: Writer): void {
  if (isBlockTag(name)) out.html += out.elements.endParagraph();
  const element = elementFor(name, attributes, out);
  const start = startTag(element, name === "pre" ? { ...attributes, tabindex: "0" } : attributes);
  if (voidElements.has(name)) {
    out.html += start;
    out.text += " ";
    return;
  }
  if (name === "table") out.tags.add("Tables");
  const [before, after] = name === "table" ? ['<div class="table" tabindex="0">', "</div>"] : ["", ""];
  const implied = out.elements.openRaw(name, `</${element}>${after}`);
  if (implied !== undefined) out.html += implied + before + start;
  else if (attributes.id !== undefined) out.html += `${startTag("span", { id: attributes.id })}</span>`;
}

export function writeRawHtml(html: string, out: Writer, at: Position): void {
  for (const piece of piecesOf(html)) {
    if (typeof piece === "string") out.write(piece);
    else if (piece.closing) out.html += out.elements.closeRaw(piece.name);
    else if (piece.name === "img") writeImage(resolved(piece.attributes, out, at), out);
    else writeStartTag(piece.name, resolved(piece.attributes, out, at), out);
  }
}
