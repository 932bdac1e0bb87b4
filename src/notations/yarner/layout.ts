// Applies `[language.EXT]` to a Yarner document: blank lines, the last line break, and labels round blocks.
import { posix } from "node:path";
import type { Chunk, TargetFile, Wrapper } from "../../model/chunk.ts";
import { addTo } from "../../model/collections.ts";
import type { Paragraph } from "../../model/web.ts";
import type { BlockLabels, LanguageSettings, YarnerSettings } from "./settings.ts";

/** `names` gives the path, from the project's root, of each file of the document. */
export function laidOut(
  paragraphs: readonly Paragraph[],
  { languages }: YarnerSettings,
  names: ReadonlyMap<string, string>,
): readonly Paragraph[] {
  if (languages.size === 0) return paragraphs;
  const settingsOf = (target: TargetFile): LanguageSettings | undefined =>
    languages.get(posix.extname(target.path).slice(1));
  const chunks = paragraphs.flatMap(({ chunk }) => chunk ?? []);
  const keyOf = ({ name, target }: Chunk): string => name ?? `\n${target?.path}`;
  const parts = new Map<string, Chunk[]>();
  for (const chunk of chunks) addTo(parts, keyOf(chunk), chunk);

  // A block is labelled as suits the first file that it ends up in.
  const wrappers = new Map<Chunk, Wrapper>();
  const reached = new Set<string>();
  for (const root of chunks) {
    const labels = root.target && settingsOf(root.target)?.labels;
    const waiting = root.target ? [keyOf(root)] : [];
    for (const key of waiting) {
      const all = reached.has(key) ? [] : (parts.get(key) ?? []);
      reached.add(key);
      for (const [index, chunk] of all.entries()) {
        const address = `${names.get(chunk.position.file)}#${chunk.name ?? ""}#${index}`;
        if (labels) wrappers.set(chunk, labelled(address, labels, index === 0, index === all.length - 1));
        for (const { uses } of chunk.lines) if (uses?.[0]) waiting.push(uses[0].name);
      }
    }
  }

  return paragraphs.map((paragraph) => {
    const { chunk } = paragraph;
    const target = chunk?.target && withSettings(chunk.target, settingsOf(chunk.target));
    return chunk ? { ...paragraph, chunk: { ...chunk, target, wrapper: wrappers.get(chunk) } } : paragraph;
  });
}

function labelled(address: string, labels: BlockLabels, isFirst: boolean, isLast: boolean): Wrapper {
  const label = (mark: string): string[] => [`${labels.commentStart} ${mark}${address}${labels.commentEnd}`];
  return { before: label(isFirst ? labels.start : labels.next), after: isLast ? label(labels.end) : [] };
}

/** Code always ends in a line break. It is the closing label that may lack one. */
function withSettings(target: TargetFile, settings: LanguageSettings | undefined): TargetFile {
  if (!settings) return target;
  const noFinalNewline = settings.labels !== undefined && !settings.endsInNewline;
  return { ...target, noFinalNewline, blankLines: settings.clearsBlankLines ? "clear" : "indent" };
}
