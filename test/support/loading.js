// Loads and tangles small webs in memory.
import { join, relative } from "node:path";
import { compile } from "../../src/build.ts";
import { review } from "../../src/commands/review.ts";
import { sectionsOf } from "../../src/model/web.ts";
import { toOutputFile } from "../../src/tangle/index.ts";
import { folderWith } from "./webs.js";

/** `web` is a folder, or files to put in one. Each report is `file:line: severity: message (hint)`. */
export async function loaded(web, entry = ".", options = {}) {
  const folder = typeof web === "string" ? web : folderWith(web);
  const compiled = await compile(join(folder, entry), { site: false, tangle: true, lineDirectives: false, ...options });
  const first = compiled.project?.members[0]?.web;
  const sections = first ? sectionsOf(first) : [];
  return {
    project: compiled.project,
    notes: compiled.notes,
    web: first,
    sections,
    paragraphs: sections.flatMap(({ paragraphs }) => paragraphs),
    code: Object.fromEntries(compiled.tangled.map((file) => [file.path, toOutputFile(file).content])),
    reports: review(compiled.diagnostics, compiled.files).map(
      ({ position, severity, message, hint }) =>
        `${relative(folder, position.file)}:${position.line ?? ""}: ${severity}: ${message} (${hint})`,
    ),
  };
}

/** For a web of one file. */
export const loadedFile = (name, text, options) => loaded({ [name]: text }, name, options);
