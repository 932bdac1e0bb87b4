// Gives a tangled file a source map, version 3.
import { basename, dirname, join, relative, sep } from "node:path";
import { addSegment, GenMapping, setSourceContent, toEncodedMap } from "@jridgewell/gen-mapping";
import { languageNamed } from "../languages/index.ts";
import { remember } from "../model/collections.ts";
import type { OutputFile } from "../model/output.ts";
import { toOutputFile } from "./index.ts";
import { nearestSource } from "./mapping.ts";
import { stretchesOf } from "./stretches.ts";
import type { TangledFile } from "./tangled.ts";

/** The file, and its map beside it. `sources` holds the text of the web's files. */
export function withSourceMap(
  file: TangledFile,
  folder: string,
  sources: ReadonlyMap<string, string | undefined>,
): OutputFile[] {
  const map = new GenMapping({ file: basename(file.path) });
  const base = dirname(join(folder, file.path));
  const urls = new Map<string, string>();
  const urlOf = (source: string): string =>
    remember(urls, source, () => relative(base, source).split(sep).map(encodeURIComponent).join("/"));

  for (const [index, line] of [...file.lines].entries()) {
    const stretches = stretchesOf(line);
    const first = nearestSource(line, 0, stretches);
    if (!first) addSegment(map, index, 0);
    else if (!stretches[0]?.source) addSegment(map, index, 0, urlOf(first.file), first.line - 1, first.column);
    for (const { start, end, source } of stretches) {
      if (!source) continue;
      // A debugger takes the column of the nearest segment, so each word gets its own.
      const words = Array.from(line.text.slice(start, end).matchAll(/(?<!^)\b\w/g), (word) => word.index);
      for (const along of [0, ...words]) {
        addSegment(map, index, start + along, urlOf(source.file), source.line - 1, source.column + along);
      }
    }
  }
  for (const [source, url] of urls) setSourceContent(map, url, sources.get(source) ?? null);

  const link = linkComment(file.target.language, `${encodeURIComponent(basename(file.path))}.map`);
  const lines = file.lines.slice(0);
  if (link) lines.push(link);
  const output = toOutputFile({ ...file, lines });
  return [
    output,
    { path: `${file.path}.map`, content: `${JSON.stringify(toEncodedMap(map))}\n`, position: output.position },
  ];
}

/** Only languages whose tools look for the comment get it: the others' files stay as they are. */
function linkComment(language: string, url: string): string | undefined {
  const { linksSourceMap, comments } = languageNamed(language);
  if (!linksSourceMap || !comments) return undefined;
  const link = `# sourceMappingURL=${url}`;
  return comments.line ? comments.line + link : comments.block?.join(`${link} `);
}
