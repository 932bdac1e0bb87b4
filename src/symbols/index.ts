// Finds the definitions and mentions in a program by parsing its tangled files, which are whole where a chunk is not.
import { hash } from "node:crypto";
import type { Cache } from "../cache/index.ts";
import { parserOf } from "../languages/index.ts";
import type { Family, Parser } from "../languages/language.ts";
import { nameRules } from "../languages/names/index.ts";
import { Reader } from "../languages/names/reader.ts";
import type { Outline } from "../languages/names/term.ts";
import type { Symbols } from "../link/identifiers/symbols.ts";
import type { LinkedWeb } from "../link/linked.ts";
import { addTo } from "../model/collections.ts";
import { limits } from "../model/limits.ts";
import type { TangledFile } from "../tangle/tangled.ts";
import { type CodeFile, codeOf } from "./code-files.ts";
import { type ParsedFile, SymbolMapper } from "./map-back.ts";
import { parserFor } from "./parser.ts";

export async function findSymbols(linked: LinkedWeb, tangled: readonly TangledFile[], cache: Cache): Promise<Symbols> {
  const { files, copies } = codeOf(linked, tangled);
  const families = new Map<Family, ParsedFile[]>();
  for (const file of files) {
    const parser = parserOf(file.language);
    if (!parser || file.text.length > limits.parsedSize) continue;
    const key = `outline ${linked.web.path} ${file.path}`;
    const inputs = cache.isOn ? { language: file.language, text: hash("sha1", file.text) } : {};
    const outline = cache.find<Outline>(key, inputs) ?? cache.keep(key, inputs, await outlineOf(file, parser));
    if (outline) addTo(families, parser.family, { ...file, outline });
  }
  const mapper = new SymbolMapper(linked);
  for (const [family, parsed] of families) mapper.add(family, nameRules[family], parsed);
  return mapper.symbols(copies);
}

async function outlineOf({ text }: CodeFile, { grammar, family }: Parser): Promise<Outline | undefined> {
  const root = (await parserFor(grammar))(text);
  return root && new Reader(text, nameRules[family].rules).outlineOf(root);
}
