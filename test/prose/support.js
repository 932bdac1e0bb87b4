// Documents as a reader would hand them over, and what becomes of them.

import { toPages } from "../../src/load/document/split-pages.ts";
import { usualRules } from "../../src/model/rules.ts";
import { openCommentary } from "../../src/site/commentary/index.ts";

/** A line `CHUNK` in the source stands for a chunk. */
function documentOf(markup, source, file = "/web/document.nw") {
  let line = 1;
  const paragraphs = source.split(/^CHUNK$\n?/m).map((text, at, all) => {
    const position = { file, line };
    line += text.split("\n").length;
    const chunk = at < all.length - 1 ? { name: `chunk ${at}`, position, lines: [{ line, text: "code" }] } : undefined;
    return { position, tags: [], constants: [], commentary: { markup, text, position }, chunk };
  });
  return {
    rules: usualRules,
    conventions: { quotedCode: markup === "latex" && file.endsWith(".nw") },
    paragraphs,
    diagnostics: [],
  };
}

export function pagesOf(markup, source, { files = {}, file } = {}) {
  const texts = new Map(Object.entries(files));
  return toPages(documentOf(markup, source, file), { read: (path) => texts.get(path), has: (path) => texts.has(path) });
}

/** All the pages as one text, with headings as `##` and chunks as `CHUNK`. */
export async function markdownOf(...given) {
  const paragraphs = (await pagesOf(...given)).flatMap((page) => page.paragraphs);
  const blocks = paragraphs.flatMap(({ heading, headingDepth, commentary, chunk }) => [
    heading && `${"#".repeat(headingDepth + 2)} ${heading}`,
    commentary?.text,
    chunk && "CHUNK",
  ]);
  return blocks.filter(Boolean).join("\n\n");
}

/** What the site makes of the first commentary, as `html` and `text`, and what it warns of. */
export async function woven(...given) {
  const [{ paragraphs }] = await pagesOf(...given);
  const all = paragraphs.flatMap(({ commentary }) => commentary ?? []);
  const warnings = [];
  const host = {
    reference: (target) => ({ text: `REFERENCE ${target}` }),
    section: () => undefined,
    link: (address) => address,
    chunk: (name) => ({ name: `CHUNK ${name}`, href: "#", number: "1" }),
    code: async (text) => text,
    quote: () => undefined,
    warn: (message) => warnings.push(message),
  };
  const page = openCommentary({ conventions: { chunkDelimiters: ["{{", "}}"] }, all }, host);
  return { html: "", text: "", ...(all[0] && (await page.render(all[0]))), warnings };
}
