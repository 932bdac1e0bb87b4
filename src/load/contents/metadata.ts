// A web's `Key: value` lines, and what follows from them.
import { join } from "node:path";
import type { SourceFiles } from "../../files/source-files.ts";
import type { Conventions, SimplifiedMarks } from "../../model/conventions.ts";
import { unquoted } from "../../notations/inweb/chunk-header.ts";

export type Metadata = Map<string, string>;

/** The key comes in lower case. */
export function parsePair(text: string): [key: string, value: string] | undefined {
  const colon = text.indexOf(":");
  const key = text.slice(0, Math.max(colon, 0)).trim().toLowerCase().replace(/\s+/g, " ");
  const value = text.slice(colon + 1).trim();
  if (!/^\p{L}[\p{L}\d _-]{0,60}$/u.test(key) || text.startsWith("//", colon + 1)) return undefined;
  return [key, /^(["'])(?!.*\1.)/.test(value) ? unquoted(value) : value];
}

/** Adds what `build.txt` says, and the values that Inweb works out from others. Puts an `Encoding:` in force. */
export function completeMetadata(given: ReadonlyMap<string, string>, folder: string, files: SourceFiles): Metadata {
  const metadata = new Map(given);
  const encoding = metadata.get("encoding");
  if (encoding) files.declareEncoding(folder, encoding);
  const buildFile = join(folder, "build.txt");
  const lines = files.stat(buildFile)?.isFile() ? (files.readSettings(buildFile, [])?.split("\n") ?? []) : [];
  for (const [key, value] of lines.map(parsePair).filter((pair) => pair !== undefined)) {
    if (["prerelease", "build date", "build number"].includes(key) && value !== "") metadata.set(key, value);
  }
  const licence = metadata.get("licence") ?? metadata.get("license");
  if (licence !== undefined) metadata.set("licence", licence).set("license", licence);
  const version = metadata.get("version number") ?? metadata.get("version");
  if (version !== undefined) metadata.set("version number", version);
  const part = (sign: string, key: string): string => (metadata.get(key) ? sign + metadata.get(key) : "");
  const suffix = part("-", "prerelease") + part("+", "build number");
  if ((version || suffix) && !metadata.has("semantic version number")) {
    metadata.set("semantic version number", (version ?? "1") + suffix);
  }
  return metadata;
}

const markKeys = new Map<string, keyof SimplifiedMarks>([
  ["code in commentary notation", "code"],
  ["cross-references notation", "reference"],
  ["tex mathematics notation", "maths"],
  ["tex mathematics displayed notation", "displayedMaths"],
  ["footnote begins notation", "footnoteOpen"],
  ["footnote ends notation", "footnoteClose"],
]);

/** Before there were conventions, Inweb took such settings from metadata. */
export function conventionsInMetadata(metadata: ReadonlyMap<string, string>): Conventions {
  const isSet = (key: string, value: string): boolean => metadata.get(key)?.toLowerCase() === value;
  const marks = [...markKeys].flatMap(([key, mark]) => {
    const value = metadata.get(key);
    return value ? [[mark, /^(off|none)$/i.test(value) ? "" : value]] : [];
  });
  return {
    ...(metadata.has("web syntax version") && { commentary: "simplified" }),
    ...(marks.length > 0 && { simplifiedMarks: Object.fromEntries(marks) }),
    ...(isSet("namespaces", "on") && { enforceNamespaces: true }),
    ...(isSet("sequential section ranges", "on") && { sequentialSections: true }),
    ...(isSet("paragraph numbers visibility", "off") && { paragraphNumbersVisible: false }),
  };
}
