// Weaves small webs in memory, and reads their pages.
import { posix } from "node:path";
import { compile } from "../../src/build.ts";
import { review } from "../../src/commands/review.ts";
import { folderWith } from "./webs.js";

/** The files of a web whose sections are the entries of `sections`, from title to text in classic notation. */
export function classicWeb(sections, { language = "JavaScript", metadata = "", conventions = [] } = {}) {
  const titles = Object.keys(sections);
  const settings =
    conventions.length > 0 ? `\nConventions {\n${conventions.map((line) => `\t${line}\n`).join("")}}\n` : "";
  const list = titles.map((title) => `\t${title}\n`).join("");
  return {
    "Contents.w": `Title: Demo\nLanguage: ${language}\n${metadata}\nSections\n${list}${settings}`,
    ...Object.fromEntries(titles.map((title) => [`${title}.w`, `${title}.\n\n${sections[title]}`])),
  };
}

/** Gives the diagnostics, and the site as a map from path to text. `web` is a folder, or files to put in one. */
export async function woven(web, { entry = ".", ...options } = {}) {
  const folder = typeof web === "string" ? web : folderWith(web);
  const compiled = await compile(posix.join(folder, entry), { site: true, tangle: false, ...options });
  const files = (await compiled.site?.all()) ?? [];
  const textOf = (content) => (content.copyOf ? `copy of ${content.copyOf}` : Buffer.from(content).toString());
  const diagnostics = review([...compiled.diagnostics, ...(compiled.site?.diagnostics ?? [])], compiled.files);
  return {
    folder,
    diagnostics,
    messages: diagnostics.map(({ message }) => message),
    site: new Map(files.map(({ path, content }) => [path, textOf(content)])),
  };
}

export const textIn = (html) =>
  html
    .replace(/<[^>]*>/g, "")
    .replaceAll("&lt;", "<")
    .replaceAll("&gt;", ">")
    .replaceAll("&quot;", '"')
    .replaceAll("&#39;", "'")
    .replaceAll("&amp;", "&");

/** Each link of some HTML as `text → address`. */
export const linksIn = (html) =>
  [...html.matchAll(/<a\b[^>]*?href="([^"]*)"[^>]*>(.*?)<\/a>/gs)].map(([, href, text]) => `${textIn(text)} → ${href}`);

/** The addresses that lead to no file or no anchor of the site, and the ids that a page has twice. */
export function faultsOf(site) {
  const pages = [...site].filter(([path]) => path.endsWith(".html") && path !== "404.html");
  const ids = new Map(
    pages.map(([path, html]) => [path, [...html.matchAll(/<[^<>]*\sid="([^"]*)"/g)].map(([, id]) => textIn(id))]),
  );
  return pages.flatMap(([path, html]) => {
    const repeated = ids.get(path).filter((id, index, all) => all.indexOf(id) !== index);
    const dead = [...html.matchAll(/<[^<>]*\s(?:href|src)="([^"]*)"/g)]
      .map(([, address]) => new URL(textIn(address), `site:/top/${path.split("/").map(encodeURIComponent).join("/")}`))
      .filter(({ protocol, pathname, hash }) => {
        const target = posix.relative("/top", decodeURIComponent(pathname));
        return (
          protocol === "site:" &&
          (!site.has(target) || (hash && !ids.get(target)?.includes(decodeURIComponent(hash.slice(1)))))
        );
      });
    return [...repeated.map((id) => `${path} repeats #${id}`), ...dead.map((url) => `${path} links to ${url}`)];
  });
}
