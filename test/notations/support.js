// Tangles small documents in memory.
import { join } from "node:path";
import { tangle } from "../../src/index.ts";
import { woven } from "../support/sites.js";
import { folderWith, read, repository } from "../support/webs.js";

export const fixture = (name) => ({ [name]: read(repository, "test/fixtures/notations", name) });
export const lines = (...texts) => texts.map((text) => `${text}\n`).join("");

/** Tangles the first of `files`. Gives each target's text by its path, and each diagnostic as `line: severity: message`. */
export async function tangled(files, { entry = Object.keys(files)[0], ...options } = {}) {
  const result = await tangle(join(folderWith(files), entry), options);
  return {
    targets: Object.fromEntries(result.files.map(({ path, text }) => [path, text])),
    said: result.diagnostics.map(
      ({ position, severity, message }) => `${position?.line ?? ""}: ${severity}: ${message}`,
    ),
  };
}

/** Weaves the first of `files`. `html` is all the pages at the top of the site. */
export async function pagesOf(files) {
  const { site, messages } = await woven(files, { entry: Object.keys(files)[0] });
  return {
    site,
    messages,
    html: [...site]
      .flatMap(([path, text]) =>
        /^[^/]+\.html$/.test(path) ? text.match(/<title>.*?<\/title>|<main.*<\/main>/gs) : [],
      )
      .join(""),
  };
}
