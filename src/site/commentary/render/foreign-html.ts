// What stands in the place of a tag that is left out.
import type { Position } from "../../../model/diagnostic.ts";
import { htmlTokens } from "../../../prose/html-tokens.ts";
import { linkAddress } from "./addresses.ts";
import type { HtmlWriter } from "./writer.ts";

export function writeForeignTag(name: string, html: string, out: HtmlWriter, at: Position): void {
  if (html.startsWith("</")) return;
  const attributes = /^(?:Badge|iframe)$/.test(name) ? htmlTokens(html)[0]?.attributes : undefined;
  const [text, address] = [attributes?.get("text")?.value, attributes?.get("src")?.value];
  if (name === "Badge" && text) {
    // It is VitePress' own, and no more than a label.
    out.open("small", '<small class="badge">');
    out.write(text);
    out.close();
    return;
  }
  out.leaveOut(`<${name}>`, at);
  if (name !== "iframe" || !address?.startsWith("http")) return;
  out.writeLink(linkAddress(address, out, at), attributes?.get("title")?.value || address);
}
