// Raw HTML: only allowed tags and attributes are written, with addresses resolved and tags balanced.

import type { Position } from "../../../model/diagnostic.ts";
import { escapeHtml } from "../../html.ts";
import { isBlockTag } from "../allowed-html.ts";
import type { AssetFolder } from "../host.ts";
import { type HtmlAttributes, htmlPiecesOf } from "../html-pieces.ts";
import { linkAddress, mediaAddress, schemeClass } from "./addresses.ts";
import { writeForeignTag } from "./foreign-html.ts";
import { type HtmlWriter, type Renderer, startTag } from "./writer.ts";

const voidElements: ReadonlySet<string> = new Set(["br", "wbr", "hr", "img", "source", "track"]);

/** The few classes of mdBook, Material and VitePress that our theme has something for. Any other is dropped. */
const meaningsOfClasses: ReadonlyMap<string, HtmlAttributes> = new Map([
  ["hidden", { hidden: "" }],
  ["left", { align: "left" }],
  ["right", { align: "right" }],
  ["caption", { class: "caption" }],
  ["cards", { class: "cards" }],
  ["md-button", { class: "button" }],
  ["warning", { class: "alert alert-warning" }],
]);

function resolved(tag: string, written: HtmlAttributes, out: HtmlWriter, at: Position): HtmlAttributes {
  const { href, src, srcset, poster, name, class: classes = "", ...others } = written;
  const anchor = others.id ?? name;
  const file = (address: string | undefined, folder: AssetFolder = "Figures"): string | undefined =>
    (address && mediaAddress(address, folder, out, at)?.href) || undefined;
  const isAudio = tag === "audio" || (tag !== "video" && out.elements.has("audio"));
  return {
    class: schemeClass(src ?? ""),
    ...meaningsOfClasses.get(classes.split(/\s+/).find((each) => meaningsOfClasses.has(each)) ?? ""),
    ...others,
    id: anchor === undefined ? undefined : out.page.parsed.anchors.takeRaw(anchor),
    href: href && out.canLink ? linkAddress(href, out, at) : undefined,
    src: file(src, tag === "img" ? "Figures" : isAudio ? "Audio" : "Video"),
    srcset: file(srcset?.trim().split(/,?\s/)[0]),
    poster: file(poster),
    // A reader must be able to start and stop it.
    controls: tag === "video" || tag === "audio" ? "" : undefined,
  };
}

function writeImage(attributes: HtmlAttributes, out: HtmlWriter): void {
  const { src, id, alt = "" } = attributes;
  out.tags.add("Figures");
  if (src !== undefined) out.html += startTag("img", { ...attributes, alt });
  else out.html += `${startTag("span", { class: "missing", id })}${escapeHtml(alt)}</span>`;
}

/** The element that is written for a tag: a link to nowhere is only a `<span>`, and headings skip no level. */
function elementFor(name: string, attributes: HtmlAttributes, out: HtmlWriter): string {
  if (name === "a" && attributes.href === undefined) return "span";
  return /^h\d$/.test(name) ? `h${out.page.levels.next(Number(name.slice(1)))}` : name;
}

function writeStartTag(name: string, attributes: HtmlAttributes, out: HtmlWriter): void {
  if (isBlockTag(name)) out.html += out.elements.endParagraph();
  const element = elementFor(name, attributes, out);
  const start = startTag(element, name === "pre" ? { ...attributes, tabindex: "0" } : attributes);
  if (voidElements.has(name)) {
    out.html += start;
    out.text += " ";
    return;
  }
  if (name === "table") out.tags.add("Tables");
  if (name === "video" || name === "audio") out.tags.add(name === "video" ? "Video" : "Audio");
  const [before, after] = name === "table" ? ['<div class="table" tabindex="0">', "</div>"] : ["", ""];
  const implied = out.elements.openRaw(name, `</${element}>${after}`);
  if (implied !== undefined) out.html += implied + before + start;
  else if (attributes.id !== undefined) out.html += `${startTag("span", { id: attributes.id })}</span>`;
}

export const rawHtml: Renderer = (token, out) => {
  const at = out.at(token);
  if (token.info) return writeForeignTag(token.info, token.content, out, at);
  for (const piece of htmlPiecesOf(token.content)) {
    if (piece.kind === "text") out.write(piece.text);
    else if (piece.kind === "foreign") writeForeignTag(piece.name, piece.html, out, at);
    else if (piece.kind === "end") out.html += out.elements.closeRaw(piece.name);
    else if (piece.name === "img") writeImage(resolved(piece.name, piece.attributes, out, at), out);
    else writeStartTag(piece.name, resolved(piece.name, piece.attributes, out, at), out);
  }
};
