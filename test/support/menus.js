// Reads the sidebar and the redirects of a woven site.
import { textIn } from "./sites.js";

/** The pages in the sidebar, as `One, Group [Two, Three]`. */
export function menuOf(site, path = "index.html") {
  const sidebar = /<nav class="sidebar"[^>]*>(.*?)(<hr>|<\/nav>)/s.exec(site.get(path))[1];
  const marked = sidebar
    .replaceAll("\n", "")
    .replaceAll("</summary>", " [")
    .replaceAll("</details>", "]")
    .replaceAll("</li>", ", ");
  return textIn(marked).replace(/, (?=\]|$)/g, "");
}

/** From each redirect's path to the address that it leads to. */
export const redirectsIn = (site) =>
  Object.fromEntries(
    [...site].flatMap(([path, text]) => {
      const address = /http-equiv="refresh" content="0; url=([^"]*)"/.exec(text)?.[1];
      return address ? [[path, textIn(address)]] : [];
    }),
  );
