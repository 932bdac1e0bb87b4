// Entangled as entangled.toml, pyproject.toml and the heads of documents configure it.
import { runInNewContext } from "node:vm";
import { error, warning } from "../../model/diagnostic.ts";
import { frontMatterOf } from "../common/front-matter.ts";
import { chunksOf, withChunks } from "../config/documents.ts";
import { filesMatching, inPathOrder } from "../config/globs.ts";
import { ConfigTable, parseYaml, readToml } from "../config/table.ts";
import type { OpenTool, ProjectContext, ProjectDocument, Reading, Source } from "../reader.ts";
import { readEntangled } from "./read.ts";
import { defaultSettings, type EntangledSettings, type Markers, unconfigured } from "./settings.ts";

const styleHooks = { default: ["shebang"], basic: ["shebang", "quarto_attributes", "spdx_license"] };
const markerSeconds = 5;

export const openEntangled: OpenTool = async (folder, file, context) => {
  const whole = file === undefined ? undefined : await readToml(file, context);
  const config = whole?.table("tool")?.table("entangled") ?? whole;
  const settings = config ? updated(defaultSettings, config) : unconfigured;
  return {
    folder,
    tangleFolder: folder,
    async inputs() {
      // Python matches these from the right.
      const ignore = config?.texts("ignore_list")?.map((pattern) => `**/${pattern}`);
      const search = { folder, ignore, at: config?.positionOf("watch_list") ?? { file: folder } };
      const patterns = config?.texts("watch_list") ?? ["**/*.md"];
      return inPathOrder((await Promise.all(patterns.map((each) => filesMatching(each, search, context)))).flat());
    },
    async read(source) {
      const head = { file: source.file, text: frontMatterOf(source.text).yaml, diagnostics: context.diagnostics };
      const own = /^entangled\s*:/im.test(head.text)
        ? new ConfigTable(await parseYaml(head), head).table("entangled")
        : undefined;
      return readInTime(source, own ? updated(settings, own) : settings);
    },
    settle: (documents) => withOneNameForEachFile(documents, context),
  };
};

function updated(settings: EntangledSettings, config: ConfigTable): EntangledSettings {
  const style = config.choice("style", ["default", "basic"]);
  const hooks = new Set([...settings.hooks, ...(style ? styleHooks[style] : [])]);
  for (const hook of config.texts("hooks") ?? []) {
    if (hook.startsWith("~")) hooks.delete(hook.slice(1));
    else hooks.add(hook);
  }
  const comments = new Map(settings.comments);
  for (const language of config.tables("languages")) {
    const comment = language.table("comment");
    const open = comment?.text("open");
    if (!open) config.refuse("languages", 'each need a comment, as in comment = { open = "#" }');
    else
      for (const name of language.texts("identifiers") ?? [])
        comments.set(name, { open, close: comment?.text("close") });
  }
  const markers = config.table("markers");
  const annotation = config.choice("annotation", ["standard", "naked", "supplemented"]);
  const namespaces = config.choice("namespace_default", ["global", "private"]);
  return {
    fences: style ? (style === "basic" ? "bare" : "braces") : settings.fences,
    markers: markers ? markersOf(markers) : style ? undefined : settings.markers,
    hooks,
    annotates: annotation ? annotation !== "naked" : settings.annotates,
    namespace: config.text("namespace") ?? settings.namespace,
    isPrivate: namespaces ? namespaces === "private" : settings.isPrivate,
    comments,
  };
}

function markersOf(table: ConfigTable): Markers | undefined {
  const pattern = (key: string, usual?: string): RegExp | undefined => {
    const python = table.text(key) ?? usual;
    try {
      if (python !== undefined)
        return new RegExp(`^(?:${python.replaceAll("(?P<", "(?<").replace(/\(\?P=(\w+)\)/g, "\\k<$1>")})`);
      table.refuse("markers", `must have a pattern for ${key}`);
    } catch {
      table.refuse(key, "is not a regular expression that JavaScript can read");
    }
    return undefined;
  };
  const [open, close] = [pattern("open"), pattern("close")];
  const [beginIgnore, endIgnore] = [pattern("begin_ignore", "\\s*~~~markdown$"), pattern("end_ignore", "\\s*~~~$")];
  return open && close && beginIgnore && endIgnore && { open, close, beginIgnore, endIgnore };
}

/** A project's own patterns may take for ever to match. */
function readInTime(source: Source, settings: EntangledSettings): Reading {
  const read = (): Reading => readEntangled(source, settings);
  if (!settings.markers) return read();
  try {
    return runInNewContext("read()", { read }, { timeout: markerSeconds * 1000 });
  } catch {
    const message = `the patterns under [markers] went past the limit of ${markerSeconds} seconds on this file`;
    const diagnostics = [error(message, { file: source.file }, "simplify them")];
    return { ...readEntangled({ ...source, text: "" }), diagnostics };
  }
}

/** Of two names that claim one file, the later wins. */
function withOneNameForEachFile(
  documents: readonly ProjectDocument[],
  { diagnostics }: ProjectContext,
): ProjectDocument[] {
  const winners = new Map(documents.flatMap(chunksOf).map(({ target, name }) => [target?.path, name]));
  return documents.map((document) =>
    withChunks(document, (chunk) => {
      const winner = winners.get(chunk.target?.path);
      if (!chunk.target || winner === chunk.name) return chunk;
      const message = `"${chunk.name}" is left out of ${chunk.target.path}, which "${winner}" claims later`;
      diagnostics.push(warning(message, chunk.position, "give both blocks the same id"));
      return { ...chunk, target: undefined };
    }),
  );
}
