// Gives a source a new text. Lines that stay keep their very bytes, and new ones are saved as their neighbours are.
import { accessSync, constants, statSync } from "node:fs";
import { diffArrays } from "diff";
import { remember } from "../model/collections.ts";
import { type Diagnostic, error } from "../model/diagnostic.ts";
import { writeAtomically } from "./atomic.ts";
import { decode, type Labels } from "./decode.ts";
import { bytesAt, realPath } from "./disk.ts";
import { decodeAs } from "./encodings.ts";
import { failureTo } from "./failure.ts";

export interface SourceChange {
  readonly path: string;
  readonly before: string;
  readonly after: string;
  readonly labels: Labels;
}

/** Past this, every line is written anew. */
const mostEdits = 2_000;

export function rewriteAll(changes: readonly SourceChange[], dryRun: boolean): Diagnostic[] {
  const refusals: Diagnostic[] = [];
  const writes: { path: string; bytes: Buffer }[] = [];
  let current = "";
  try {
    for (const change of changes.filter(({ before, after }) => before !== after)) {
      current = change.path;
      const bytes = bytesFor(change);
      if (Buffer.isBuffer(bytes)) writes.push({ path: current, bytes });
      else refusals.push(bytes);
      // Renaming would get round a file's being read-only.
      accessSync(current, constants.W_OK);
    }
    for (const { path, bytes } of refusals.length > 0 || dryRun ? [] : writes) {
      current = path;
      writeAtomically(realPath(path), bytes, statSync(path).mode);
    }
    return refusals;
  } catch (thrown) {
    return [...refusals, { ...failureTo("write this file", current, thrown), hint: undefined }];
  }
}

function bytesFor({ path, before, after, labels }: SourceChange): Buffer | Diagnostic {
  const saved = bytesAt(path);
  const decoded = typeof saved === "string" ? undefined : decode(saved, labels);
  if (typeof saved === "string" || !decoded || "refusal" in decoded || decoded.text !== before) {
    return error("this file has changed since it was read, so it is left alone", { file: path }, "try again");
  }
  const { encoding } = decoded;
  const encode = encoderFor(encoding);
  const fresh = after.split("\n");
  const lines = linesFor(unitsOf(saved, encoding), before.split("\n"), fresh, encode);
  const hint = "save the file as UTF-8, and try again";
  const lacking = lines.indexOf(undefined);
  if (lacking >= 0) {
    const character = [...(fresh[lacking] ?? "")].find((each) => encode(each) === undefined);
    return error(`this file is in ${encoding}, which cannot hold "${character}"`, { file: path }, hint);
  }
  const bytes = bytesOf(lines.join(""), encoding);
  const reread = decode(bytes, labels);
  const isFaithful = "text" in reread && reread.text === after;
  return isFaithful ? bytes : error(`the new text would not read back from ${encoding}`, { file: path }, hint);
}

/** Text in code units, one to a character of the string. In every encoding, line breaks can be found in that form. */
type Units = string;

function unitsOf(bytes: Buffer, encoding: string): Units {
  if (encoding === "utf-16be")
    return Buffer.from(bytes.subarray(0, bytes.length & ~1))
      .swap16()
      .toString("utf16le");
  return bytes.toString(encoding === "utf-16le" ? "utf16le" : "latin1");
}

function bytesOf(units: Units, encoding: string): Buffer {
  if (encoding === "utf-16be") return Buffer.from(units, "utf16le").swap16();
  return Buffer.from(units, encoding === "utf-16le" ? "utf16le" : "latin1");
}

type Encoder = (text: string) => Units | undefined;

/** The new lines, each with its line break, and the first with any byte-order mark. */
function linesFor(saved: Units, before: string[], after: string[], encode: Encoder): (Units | undefined)[] {
  const [mark = ""] = /^(?:\ufeff|\xef\xbb\xbf)/.exec(saved) ?? [];
  const parts = saved.slice(mark.length).split(/(\r\r?\n|\r|\n)/);
  const rewritten = [{ added: true, removed: false, value: after }];
  const lines: (Units | undefined)[] = [];
  let old = 0;
  for (const { added, removed, value } of diffArrays(before, after, { maxEditLength: mostEdits }) ?? rewritten) {
    for (const text of removed ? [] : value) {
      const above = parts[2 * old - 1];
      const usual = (added ? (above ?? parts[1]) : (parts[2 * old + 1] ?? above)) ?? "\n";
      const body = added ? encode(text) : parts[2 * old++];
      const [start, end] = [lines.length === 0 ? mark : "", lines.length === after.length - 1 ? "" : usual];
      lines.push(body === undefined ? undefined : start + body + end);
    }
    if (removed) old += value.length;
  }
  return lines;
}

function encoderFor(encoding: string): Encoder {
  if (encoding === "utf-8") return (text) => Buffer.from(text).toString("latin1");
  if (encoding.startsWith("utf-16")) return (text) => text;
  return (text) => {
    const units = [...text].map((character) =>
      /[\t -~]/.test(character) ? character : remember(tables, encoding, () => tableOf(encoding)).get(character),
    );
    return units.includes(undefined) ? undefined : units.join("");
  };
}

const tables = new Map<string, ReadonlyMap<string, Units>>();

/** Node has no encoders, so this turns its decoder round, for the characters of one byte or two. */
function tableOf(encoding: string): Map<string, Units> {
  const table = new Map<string, Units>();
  const lenient = new TextDecoder(encoding);
  const note = (character: string, units: Units): void => {
    if ([...character].length === 1 && character !== "\ufffd" && !table.has(character)) table.set(character, units);
  };
  for (let first = 0; first < 256; first++) {
    const alone = decodeAs(Buffer.of(first), encoding);
    if (alone) note(alone, String.fromCharCode(first));
    for (let second = 0x40; second < 256 && !alone; second++) {
      note(lenient.decode(Buffer.of(first, second)), String.fromCharCode(first, second));
    }
  }
  return table;
}
