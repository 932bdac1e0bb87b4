// Links of every kind. One that leads nowhere is written as its text.

import type { Position } from "../../../model/diagnostic.ts";
import { escapeText } from "../../html.ts";
import { styledName } from "../chunk-names.ts";
import type { ReferenceLink } from "../host.ts";
import { isUrl, linkAddress } from "./addresses.ts";
import type { HtmlWriter, Renderer } from "./writer.ts";

export function resolveReference(target: string, out: HtmlWriter, at: Position): ReferenceLink {
  if (isUrl(target)) return { href: linkAddress(target, out, at), text: target };
  return out.page.host.reference(target, at) ?? { text: target };
}

export const link: Renderer = (token, out) => {
  const href = out.canLink ? linkAddress(`${token.attrGet("href")}`, out, out.at(token)) : undefined;
  out.openLink(href, { class: token.attrGet("class")?.toString(), title: token.attrGet("title")?.toString() });
};

export const sectionLink: Renderer = (token, out) => out.openLink(token.info);

export const referenceWithText: Renderer = (token, out) => {
  out.openLink(resolveReference(token.info, out, out.at(token)).href);
};

export const reference: Renderer = (token, out) => {
  const { href, text, code } = resolveReference(token.info, out, out.at(token));
  out.openLink(href);
  out.html += code ? `<code>${escapeText(text)}</code>` : escapeText(text);
  out.text += text;
  out.close();
};

export const chunkLink: Renderer = async (token, out) => {
  const { host, conventions } = out.page;
  const chunk = host.chunk(token.info);
  if (!chunk) return out.write(token.info);
  const styled = styledName(chunk.name, conventions);
  const name = styled
    ? await out.page.inline(styled, out.at(token), false)
    : { html: escapeText(chunk.name), text: chunk.name };
  out.openLink(chunk.href, { class: "chunk-ref" });
  out.html += `${name.html} <small>§${escapeText(chunk.number)}</small>`;
  out.text += name.text;
  out.close();
};
