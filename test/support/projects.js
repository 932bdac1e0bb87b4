// Tangles small projects in memory.
import { join, relative } from "node:path";
import { compile } from "../../src/build.ts";
import { sectionsOf } from "../../src/model/web.ts";
import { folderWith } from "./webs.js";

/** Lines of text, in which `'''` stands for a fence of backticks. */
export const text = (...lines) => `${lines.join("\n").replaceAll("'''", "```")}\n`;

export const fence = (info, ...lines) => text(`'''${info}`, ...lines, "'''");

/**
 * Gives `code`, the text of each target by its path from the project's folder; `problems`, each as
 * `file:line: severity: message`; and the `notations` and `titles` of the sections.
 */
export async function tangled(project, { entry = ".", ...options } = {}) {
  const folder = typeof project === "string" ? project : folderWith(project);
  const compiled = await compile(join(folder, entry), { site: false, tangle: true, ...options });
  const outputs = compiled.code.flatMap((delivery) =>
    delivery.files.map((file) => ({ ...file, path: relative(folder, join(delivery.folder, file.path)) })),
  );
  const textOf = (content) => (content.copyOf ? `copy of ${relative(folder, content.copyOf)}` : content);
  const placeOf = ({ file, line }) => [relative(folder, file) || ".", line].filter(Boolean).join(":");
  const sections = compiled.webs.flatMap(({ web }) => sectionsOf(web));
  return {
    ...compiled,
    outputs,
    code: Object.fromEntries(outputs.map(({ path, content }) => [path, textOf(content)])),
    problems: compiled.diagnostics.map(
      ({ position, severity, message }) => `${placeOf(position)}: ${severity}: ${message}`,
    ),
    notations: sections.map(({ notation }) => notation),
    titles: sections.map(({ title }) => title),
  };
}
