// Reads Organic Markdown: fenced blocks with attributes, whose uses take arguments and may ask for a run.

import { languageId, languageOfFile } from "../../languages/index.ts";
import type { Chunk } from "../../model/chunk.ts";
import { type Diagnostic, warning } from "../../model/diagnostic.ts";
import { type Rules, usualRules } from "../../model/rules.ts";
import type { Paragraph } from "../../model/web.ts";
import { withoutTabs } from "../../prose/lines.ts";
import { readAttributes } from "../common/attributes.ts";
import { readingOf } from "../common/fenced-document.ts";
import { type Fence, scanFences } from "../common/fences.ts";
import { frontMatterOf } from "../common/front-matter.ts";
import type { Notation, Reading, Source } from "../reader.ts";
import { withUses } from "./code.ts";
import { readConstants } from "./constants.ts";

export const organic: Notation = {
  name: "organic",
  read: readOrganic,
  spelling: { use: ["@<", "@>"], chunk: "```LANGUAGE {name=NAME}\nCODE\n```" },
  tangles: "in-project",
  fileName: /\.o\.md$/i,
};

const rules: Rules = {
  ...usualRules,
  indent: "repeat",
  emptyUse: "keep-line",
  undefinedUse: "drop-line",
  warnOfUnused: false,
};
const known = ["name", "tangle", "menu", "dir", "docker", "ssh", "lang", "runnable"];
const tabStop = 4;

function readOrganic(source: Source): Reading {
  const { file, text, firstLine } = source;
  const diagnostics: Diagnostic[] = [];
  const front = frontMatterOf(text);
  const constants = readConstants(front.yaml, file, firstLine, diagnostics).map(({ name, value, line }): Paragraph => {
    const position = { file, line };
    const lines = withUses([{ line, text: value }], file, diagnostics);
    return {
      position,
      tags: [],
      constants: [],
      chunk: { name, position, mode: "append", scope: "web", language: "text", lines },
    };
  });
  const fences = scanFences(source).filter(({ line }) => line >= firstLine + front.length);
  const chunks = fences.flatMap((fence) => {
    const chunk = chunkOf(fence, file, diagnostics);
    return chunk ? { fence, chunk } : [];
  });
  const reading = readingOf(source, fences, chunks, rules, diagnostics);
  return { ...reading, paragraphs: [...constants, ...reading.paragraphs] };
}

/** A block with neither a name nor a file is only an illustration. */
function chunkOf(fence: Fence, file: string, diagnostics: Diagnostic[]): Chunk | undefined {
  const { classes, values } = readAttributes(fence.info) ?? {};
  const name = values?.get("name") || undefined;
  const path = values?.get("tangle") || undefined;
  if (!values || (name ?? path) === undefined || fence.commented) return undefined;
  const position = { file, line: fence.line };
  if (fence.nested) {
    const hint = "move it to the left margin";
    diagnostics.push(warning("a block in a list or quotation is not read as code", position, hint));
    return undefined;
  }
  for (const key of [...values.keys()].filter((each) => !known.includes(each))) {
    const hint = "the attributes are name, tangle, menu, dir, docker and ssh";
    diagnostics.push(warning(`unknown attribute "${key}"`, position, hint));
  }

  const language = classes?.[0] ?? values.get("lang");
  const isMake = languageId(language) === "make" || languageOfFile(path ?? "")?.id === "make";
  if (isMake && fence.lines.some(({ text }) => text.startsWith("\t"))) {
    const hint = "set .RECIPEPREFIX, or put each recipe after a semicolon";
    diagnostics.push(warning("Organic Markdown turns tabs into spaces, which make does not take", position, hint));
  }
  const lines = fence.lines.map((line) => ({ ...line, text: withoutTabs(line.text, tabStop) }));
  const isList = language === "omd";
  const menu = !/^(false|0|nil|null|none|)$/i.test(values.get("menu") ?? values.get("runnable") ?? "");
  const places = [...values].filter(([key]) => ["dir", "docker", "ssh"].includes(key));
  return {
    name,
    position,
    mode: "append",
    scope: "web",
    target: path === undefined ? undefined : { path },
    language: isList ? "text" : language,
    lines: withUses(lines, file, diagnostics),
    run: {
      shown: false,
      options: { ...Object.fromEntries(places), ...(menu && { menu: "true" }), ...(isList && { list: "true" }) },
    },
  };
}
