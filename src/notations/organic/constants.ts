// The `constants:` of an Organic Markdown file's front matter, with the values that Pandoc would leave them.
import { createRequire } from "node:module";
import { type Diagnostic, error, warning } from "../../model/diagnostic.ts";

export interface OrganicConstant {
  readonly name: string;
  readonly value: string;
  readonly line: number;
}

/** Readers are synchronous, and only a file with constants should pay for loading the parser. */
const require = createRequire(import.meta.url);

/** `yaml` starts at `firstLine` of the file. */
export function readConstants(
  yaml: string,
  file: string,
  firstLine: number,
  diagnostics: Diagnostic[],
): OrganicConstant[] {
  if (!/^["']?constants["']?[ \t]*:/m.test(yaml)) return [];
  const { isAlias, isMap, isScalar, LineCounter, parseDocument } = require("yaml") as typeof import("yaml");
  const lineCounter = new LineCounter();
  const document = parseDocument(yaml, { lineCounter, prettyErrors: false, uniqueKeys: false });
  const placeOf = (offset = 0) => ({ file, line: firstLine - 1 + lineCounter.linePos(offset).line });
  const [fault] = document.errors;
  if (fault) {
    const hint = "indent with spaces, and start a value with \\@< rather than @<";
    diagnostics.push(error(`the front matter is not YAML: ${fault.message}`, placeOf(fault.pos[0]), hint));
    return [];
  }
  const constants = document.get("constants", true);
  if (!isMap(constants)) {
    if (isScalar(constants) && constants.value === null) return [];
    diagnostics.push(error("the constants must be lines of NAME: VALUE", placeOf(yaml.indexOf("constants"))));
    return [];
  }

  const found = new Map<string, OrganicConstant>();
  for (const { key, value: node } of constants.items) {
    const position = placeOf(isScalar(key) ? key.range?.[0] : constants.range?.[0]);
    const scalar = isAlias(node) ? node.resolve(document) : node;
    if (!isScalar(key) || !isScalar(scalar)) {
      diagnostics.push(error("a constant must be one piece of text", position, "put its value in quotation marks"));
      continue;
    }
    const name = String(key.source ?? key.value);
    const written = scalar.source ?? "";
    const value =
      typeof scalar.value === "number" ? String(scalar.value) : plainWords(scalar.value === null ? "" : written);
    if (value !== spaced(written.replace(escaped, "$1")) && scalar.value !== null) {
      const hint = "Organic Markdown keeps only a constant's plain words; a named block keeps everything";
      diagnostics.push(warning(`the constant "${name}" is read as "${value}"`, position, hint));
    }
    found.set(name, { name, value, line: position.line });
  }
  return [...found.values()];
}

const escaped = /\\([^\p{L}\p{N}\s])/gu;

/** Code, links, tags, maths, emphasis and quotations. The bounds keep the search linear. */
const markup = [
  /`[^`]{1,500}`/,
  /!?\[[^\]]{0,500}\]\([^)]{0,500}\)/,
  /(?<!@)<\/?[a-zA-Z][^<>]{0,500}(?<!@)>/,
  /\$[^\s$](?:[^$]{0,500}[^\s$])?\$(?!\d)/,
  /\*{1,3}[^\s*][^*]{0,500}\*{1,3}/,
  /(?<!\w)_{1,3}[^\s_][^_]{0,500}_{1,3}(?!\w)/,
  /"[^\s"][^"]{0,500}"/,
  /(?<!\w)'[^\s'][^']{0,500}'(?!\w)/,
];
const typography = new Map(Object.entries({ "---": "—", "--": "–", "...": "…", "'": "’" }));
const special = new RegExp([escaped, ...markup, /---?|\.\.\.|'/].map(({ source }) => source).join("|"), "gu");

function plainWords(text: string): string {
  // What ends in a line break is a paragraph to Pandoc, and has no words of its own.
  if (text.endsWith("\n")) return "";
  return spaced(text).replace(special, (found, character?: string) => character ?? typography.get(found) ?? "");
}

function spaced(text: string): string {
  return text.trim().replace(/[ \t\n]+/g, (gap) => (gap.includes("\n") ? "" : " "));
}
