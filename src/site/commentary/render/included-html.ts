// HTML that a web includes from a file: the one way to get markup into a page unsanitised.
import type { Position } from "../../../model/diagnostic.ts";
import { decoded } from "../../../model/text.ts";
import { htmlTokens } from "../../../prose/html-tokens.ts";
import { escapeHtml } from "../../html.ts";
import type { CommentaryHost } from "../host.ts";

const absoluteAddress = /^(?:[a-z][a-z\d+.-]*:|[/#]|$)/i;

/** Points each relative address at what it names in this site, and drops those that name nothing. */
export function withAddressesResolved(html: string, host: CommentaryHost, at: Position): string {
  const resolved = (attribute: string, address: string): string | undefined => {
    if (attribute === "href") return host.link(address, at);
    // Inweb copies figures into a folder such as `docs-assets`.
    const figure = /(?:^|[/-])assets\/([^/]+)$/.exec(address)?.[1];
    return host.asset(decoded(figure ?? address), figure ? "Figures" : "HTML", at)?.href;
  };
  let result = "";
  let copied = 0;
  for (const { attributes } of htmlTokens(html, { hasRawText: true })) {
    for (const [name, { value, start, end }] of attributes) {
      if ((name !== "href" && name !== "src") || absoluteAddress.test(value)) continue;
      const href = resolved(name, value);
      result += html.slice(copied, start).trimEnd() + (href === undefined ? "" : ` ${name}="${escapeHtml(href)}"`);
      copied = end;
    }
  }
  return result + html.slice(copied);
}
