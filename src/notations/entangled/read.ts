// Reads the blocks of an Entangled document as chunks, with the annotations that Entangled tangles round them.
import { posix } from "node:path";
import type { Chunk, CodeLine, Wrapper } from "../../model/chunk.ts";
import { type Diagnostic, error, warning } from "../../model/diagnostic.ts";
import { type Rules, usualRules } from "../../model/rules.ts";
import { type FencedChunk, readingOf } from "../common/fenced-document.ts";
import type { Fence } from "../common/fences.ts";
import type { Reading, Source } from "../reader.ts";
import { blockInAnyStyle, blockOf, type EntangledBlock, fencesOf } from "./blocks.ts";
import { type Comment, type EntangledSettings, unconfigured } from "./settings.ts";

const rules: Rules = { ...usualRules, blankLines: "indent" };
const use = /^(\s*)<<([\p{L}\p{N}_:/.-]+)>>\s*$/u;

export function isEntangled(fences: readonly Fence[]): boolean {
  return fences.some((fence) => blockOf(fence, unconfigured)?.path !== undefined);
}

export function readEntangled(source: Source, settings = unconfigured): Reading {
  const fences = fencesOf(source, settings);
  const namespace = settings.namespace ?? (settings.isPrivate ? source.name : undefined);
  const qualified = (name: string): string => (namespace ? `${namespace}::${name}` : name);
  const diagnostics: Diagnostic[] = [];
  const counts = new Map<string, number>();

  const chunks = fences.flatMap((fence): FencedChunk[] => {
    const position = { file: source.file, line: fence.line };
    const block = blockOf(fence, settings);
    const own = block?.id ?? block?.path;
    if (!block || own === undefined) {
      const { id, path } = blockInAnyStyle(fence, settings);
      if (id ?? path) diagnostics.push(warning(`the block "${id ?? path}" is not tangled`, position, whyNot(fence)));
      return [];
    }
    const name = qualified(own);
    const count = counts.get(name) ?? 0;
    counts.set(name, count + 1);
    const { language, path, mode = "0" } = block;
    if (!/^(0o)?[0-7]+$/.test(mode))
      diagnostics.push(error(`"${mode}" is not a file mode`, position, 'write mode="0755"'));
    const executable = (Number.parseInt(mode.replace("0o", ""), 8) & 0o100) !== 0;
    const comment = settings.comments.get(language ?? "");
    if (settings.annotates && !comment) {
      const hint = "give the block a language, and list any that Entangled lacks under [[languages]] in entangled.toml";
      diagnostics.push(warning(`"${name}" is not annotated, since its comment syntax is unknown`, position, hint));
    }
    const chunk: Chunk = {
      name,
      position,
      mode: "append",
      scope: "web",
      target: path === undefined ? undefined : { path: posix.normalize(path), executable },
      language,
      lines: block.lines.map((line) => withUse(line, qualified)),
      wrapper:
        settings.annotates && comment
          ? annotation(`${source.name}#${name}`, count, comment, linesAbove(block, settings))
          : undefined,
      hidden: fence.commented,
    };
    return [{ fence, chunk }];
  });
  return readingOf(source, fences, chunks, rules, diagnostics);
}

function withUse(line: CodeLine, qualified: (name: string) => string): CodeLine {
  const [, indent = "", name] = use.exec(line.text) ?? [];
  if (!name) return line;
  const start = indent.length;
  return {
    ...line,
    uses: [{ name: name.includes("::") ? name : qualified(name), start, end: start + name.length + 4 }],
  };
}

/** The comments by which `entangled stitch` finds its way back from the code. */
function annotation(address: string, count: number, { open, close }: Comment, linesAbove: number): Wrapper {
  const marker = (text: string): string[] => [`${open} ~/~ ${text}${close ? ` ${close}` : ""}`];
  return {
    beforeFirst: marker(`begin <<${address}>>[init]`),
    before: marker(`begin <<${address}>>[${count}]`),
    after: marker("end"),
    linesAbove,
  };
}

function linesAbove({ lines }: EntangledBlock, { hooks }: EntangledSettings): number {
  const shebang = hooks.has("shebang") && lines[0]?.text.startsWith("#!") ? 1 : 0;
  return shebang + (hooks.has("spdx_license") && lines[shebang]?.text.includes("SPDX-License-Identifier") ? 1 : 0);
}

function whyNot({ marker, info }: Fence): string {
  if (marker !== "```") return "Entangled reads only fences of exactly three backticks";
  return info.includes("{")
    ? "Entangled reads attributes in braces in its default style only, with the language inside: {.python #name}"
    : 'Entangled reads attributes in comments only with style = "basic"';
}
