// Vets every address that an author writes, and has the host resolve those within the site.
import type { Position } from "../../../model/diagnostic.ts";
import { decoded } from "../../../model/text.ts";
import type { AssetFolder, CommentaryHost } from "../host.ts";
import type { HtmlWriter } from "./writer.ts";

const harmless = /^(?:https?|ftps?|mailto|tel|sms|xmpp|ircs?|matrix|news|gopher|gemini|git|ssh|doi|urn):/i;
const imageData = /^data:image\/(?:png|gif|jpeg|webp|avif)[;,]/i;

/** The address as a browser would read it, if it leads out of the site. */
function outside(address: string): string | undefined {
  const url = address.replace(/\p{Cc}/gu, "").trim();
  if (url.startsWith("//")) return `https:${url}`;
  return /^[a-z][a-z\d+.-]*:/i.test(url) ? url.replaceAll(" ", "%20") : undefined;
}

/** Whether the target of a cross-reference is a URL, which `web: Section` and `Module::function` are not. */
export function isUrl(target: string): boolean {
  return /^(?:[a-z][a-z\d+.-]*:\/\/|mailto:\S)/i.test(target);
}

function vetted(url: string, out: HtmlWriter, at: Position): string | undefined {
  if (harmless.test(url)) return url;
  const scheme = url.slice(0, url.indexOf(":") + 1);
  out.page.host.warn(`"${scheme}" addresses are not linked`, at, "use an https: address, or a path within the web");
  return undefined;
}

export function linkAddress(address: string, out: HtmlWriter, at: Position): string | undefined {
  const { host } = out.page;
  const url = outside(address);
  if (url !== undefined) {
    if (/^(?:https?|ftp):/i.test(url)) out.tags.add("Outlinks");
    return (harmless.test(url) ? undefined : host.section(address)) ?? vetted(url, out, at);
  }
  if (address === "" || address === "#") return address || undefined;
  const raw = address.startsWith("#") ? out.page.parsed.anchors.find(decoded(address.slice(1))) : undefined;
  return raw?.startsWith("user-content-") ? `#${raw}` : host.link(address, at);
}

/** GitHub's and Material's marks for a picture that suits only one colour scheme. */
const schemeMark = /#(?:gh-(dark|light)-mode-only|only-(dark|light))$/;

export function schemeClass(address: string): string | undefined {
  const [, gitHub, scheme = gitHub] = schemeMark.exec(address) ?? [];
  return scheme && `only-${scheme}`;
}

/** A query such as `?raw=true` means nothing to a static site. A fragment may: `#t=10`, or a view of an SVG. */
function ownFile(
  address: string,
  folder: AssetFolder,
  out: HtmlWriter,
  at: Position,
): ReturnType<CommentaryHost["asset"]> {
  const [, name = address, fragment = ""] = /^([^?#]+\.\w+)(?:\?[^#]*)?(#.*)?$/s.exec(address) ?? [];
  const file = out.page.host.asset(decoded(name), folder, at);
  return file && { ...file, href: file.href + fragment.replace(schemeMark, "") };
}

/** Where to load an image, a recording or a download from. Only a file of our own has a known size. */
export function mediaAddress(
  address: string,
  folder: AssetFolder,
  out: HtmlWriter,
  at: Position,
): { readonly href: string; readonly size?: number } | undefined {
  const url = outside(address);
  if (url === undefined) return address === "" ? undefined : ownFile(address, folder, out, at);
  const href = folder === "Figures" && imageData.test(url) ? url : vetted(url, out, at);
  return href === undefined ? undefined : { href };
}
