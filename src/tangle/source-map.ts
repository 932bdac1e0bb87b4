// Gives a tangled file a source map, version 3.
import { basename, dirname, join, relative, sep } from "node:path";
import { addSegment, GenMapping, setSourceContent, toEncodedMap } from "@jridgewell/gen-mapping";
import { remember } from "../model/collections.ts";
import type { OutputFile } from "../model/output.ts";
import { textOf, toOutputFile } from "./index.ts";
import { columnShift, type TangledFile } from "./tangled.ts";

/** The file, and its map beside it. `sources` holds the text of the web's files. */
export function withSourceMap(
  file: TangledFile,
  folder: string,
  sources: ReadonlyMap<string, string | undefined>,
): OutputFile[] {
  const output = toOutputFile(file);
  const map = new GenMapping({ file: basename(file.path) });
  const base = dirname(join(folder, file.path));
  const urls = new Map<string, string>();
  const urlOf = (source: string): string =>
    remember(urls, source, () => relative(base, source).split(sep).map(encodeURIComponent).join("/"));

  for (const [index, line] of file.lines.entries()) {
    const { origin, text } = line;
    if (!origin) {
      addSegment(map, index, 0);
      continue;
    }
    const shift = columnShift(line);
    // A debugger takes the column of the nearest segment, so each word gets its own.
    const words = shift === undefined ? [] : Array.from(text.matchAll(/(?<!^)\b\w/g), (word) => word.index);
    const last = (origin.code?.offset ?? 0) + (origin.code?.text.length ?? 0);
    for (const column of [0, ...words]) {
      addSegment(
        map,
        index,
        column,
        urlOf(origin.file),
        origin.line - 1,
        Math.max(0, Math.min(last, column + (shift ?? 0))),
      );
    }
  }
  for (const [source, url] of urls) setSourceContent(map, url, sources.get(source) ?? null);

  const link = linkComment(file.target.language, `${encodeURIComponent(basename(file.path))}.map`);
  return [
    link ? { ...output, content: textOf({ ...file, lines: [...file.lines, { text: link }] }) } : output,
    { path: `${file.path}.map`, content: `${JSON.stringify(toEncodedMap(map))}\n`, position: output.position },
  ];
}

/** Only languages whose tools look for the comment get it: the others' files stay as they are. */
function linkComment(language: string, url: string): string | undefined {
  if (language === "css") return `/*# sourceMappingURL=${url} */`;
  return ["javascript", "typescript", "jsx", "tsx"].includes(language) ? `//# sourceMappingURL=${url}` : undefined;
}
