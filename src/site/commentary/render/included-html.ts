// HTML that a web includes from a file: the one way to get markup into a page unsanitised.
import type { Position } from "../../../model/diagnostic.ts";
import { decoded } from "../../../model/text.ts";
import { escapeHtml } from "../../html.ts";
import type { CommentaryHost } from "../host.ts";

const scriptOrTag = /<(?:script|style)\b[^<>]*>[^<]*|<[a-z][^<>]*>/gi;
const relativeAddress = /\s(href|src)=(["'])(?![a-z][a-z\d+.-]*:|[/#"'])([^"'<>]*)\2/gi;

/** Points each relative address at what it names in this site, and drops those that name nothing. */
export function withAddressesResolved(html: string, host: CommentaryHost, at: Position): string {
  const resolved = (attribute: string, address: string): string | undefined => {
    if (attribute.toLowerCase() === "href") return host.link(address, at);
    // Inweb copies figures into a folder such as `docs-assets`.
    const figure = /(?:^|[/-])assets\/([^/]+)$/.exec(address)?.[1];
    return host.asset(decoded(figure ?? address), figure ? "Figures" : "HTML", at)?.href;
  };
  return html.replace(scriptOrTag, (found) => {
    const end = found.indexOf(">");
    const tag = found.slice(0, end).replace(relativeAddress, (_, attribute: string, _quote, address: string) => {
      const href = resolved(attribute, address);
      return href === undefined ? "" : ` ${attribute}="${escapeHtml(href)}"`;
    });
    return tag + found.slice(end);
  });
}
