// Turns the bytes of a file into text, whichever way an editor saved it.
import { isAscii, isUtf8 } from "node:buffer";
import { limits } from "../model/limits.ts";
import {
  asWindows1252,
  declaredIn,
  decodeAs,
  encodingNamed,
  hasWideCharacters,
  isPlainlyNotWestern,
  likeliestEncoding,
} from "./encodings.ts";

export interface Remark {
  readonly message: string;
  readonly hint?: string;
  readonly line?: number;
}

export type Decoded =
  { readonly text: string; readonly encoding: string; readonly doubt?: Remark } | { readonly refusal: Remark };

/** What the encoding is said to be. An `Encoding:` line in the file itself ranks between the two. */
export interface Labels {
  readonly ofCommand?: string;
  readonly ofWeb?: string;
}

const sampleSize = 4_096;
const judgedSize = 2 ** 20;

export function decode(bytes: Buffer, { ofCommand, ofWeb }: Labels = {}): Decoded {
  const mark = bytes.toString("hex", 0, 4);
  if (mark === "fffe0000" || mark === "0000feff") return notText("it is in UTF-32");
  const wide = utf16Order(bytes, mark);
  if (wide) return checked(new TextDecoder(wide).decode(bytes), wide);
  if (mark.startsWith("efbbbf")) return unlabelled(bytes.subarray(3));
  const label = ofCommand ?? declaredIn(bytes) ?? ofWeb;
  return label === undefined ? unlabelled(bytes) : labelled(bytes, label);
}

/** One label serves a whole web, of which some files may have been converted to UTF-8 since. */
function labelled(bytes: Buffer, label: string): Decoded {
  const encoding = encodingNamed(label);
  const utf8 = isUtf8(bytes) ? bytes.toString() : undefined;
  const text = encoding && decodeAs(bytes, encoding);
  if (utf8 !== undefined) {
    if (!encoding || text === undefined || encoding.startsWith("utf-")) return checked(utf8, "utf-8");
    if (isAscii(bytes)) return checked(text, encoding);
    // A few characters of GBK can pass for two-byte UTF-8. Nothing else passes for UTF-8 by chance.
    if (!hasWideCharacters(encoding) || /[\u0800-\uffff]/.test(utf8)) return checked(utf8, "utf-8");
    const message = `this file is read as ${encoding}, but could also be UTF-8`;
    return checked(text, encoding, { message, hint: "if it is UTF-8, save it with a byte-order mark" });
  }
  if (encoding && text !== undefined) return checked(text, encoding);
  if (bytes.includes(0)) return notText("it is a binary file");
  const line = firstLine(bytes, (each) => !encoding || decodeAs(each, encoding) === undefined);
  if (encoding) return { refusal: { message: `it is not valid ${encoding}`, hint: suggestion(bytes), line } };
  return { refusal: { message: `there is no encoding called "${label}"`, hint: suggestion(bytes) } };
}

function unlabelled(bytes: Buffer): Decoded {
  if (isAscii(bytes) && bytes.includes("\x1b$B")) {
    return { refusal: { message: "it is not UTF-8", hint: adviceFor("iso-2022-jp") } };
  }
  if (isUtf8(bytes)) return checked(bytes.toString(), "utf-8");
  const latin = bytes.toString("latin1");
  const line = firstLine(bytes, (each) => !isUtf8(each));
  const hint = "save it as UTF-8, or name its encoding with --encoding or an Encoding: line";
  const doubt = { message: "this file is not UTF-8: read as Windows-1252", hint, line };
  const judged = latin.slice(0, judgedSize);
  let lean = 0;
  for (const [run] of judged.matchAll(/[\x80-\xff]+/g)) lean += isSound(run) ? 1 : -1;
  const decoded =
    lean < 0 ? checked(asWindows1252(latin), "windows-1252", doubt) : checked(withStrays(latin), "utf-8", doubt);
  const unsound = judged.replace(/[\x80-\xff]+/g, (run) => (isSound(run) ? "" : run));
  if ("refusal" in decoded || lean > 0 || !isPlainlyNotWestern(unsound)) return decoded;
  return { refusal: { message: "it is neither UTF-8 nor Windows-1252", hint: suggestion(bytes), line } };
}

const isSound = (run: string): boolean => isUtf8(Buffer.from(run, "latin1"));

/** A file that is mostly UTF-8, with a few bytes pasted in from elsewhere, keeps what is sound. */
function withStrays(latin: string): string {
  return latin.replace(/[\x80-\xff]+/g, (run) =>
    isSound(run) ? Buffer.from(run, "latin1").toString() : asWindows1252(run),
  );
}

function firstLine(bytes: Buffer, isFaulty: (line: Buffer) => boolean): number | undefined {
  const lines = bytes.toString("latin1").split(/\r\n?|\n/);
  return lines.findIndex((line) => isFaulty(Buffer.from(line, "latin1"))) + 1 || undefined;
}

function suggestion(bytes: Buffer): string {
  const wholeLines = bytes.indexOf("\n", judgedSize);
  return adviceFor(likeliestEncoding(wholeLines < 0 ? bytes : bytes.subarray(0, wholeLines)));
}

function adviceFor(encoding: string): string {
  return `it may be ${encoding}: add --encoding ${encoding} or the line "Encoding: ${encoding}", or save it as UTF-8`;
}

function notText(message: string): Decoded {
  return { refusal: { message, hint: "save it as UTF-8 text" } };
}

/** Without a byte-order mark, the zero halves of spaces, line breaks and Latin letters give UTF-16 away. */
function utf16Order(bytes: Buffer, mark: string): "utf-16le" | "utf-16be" | undefined {
  if (mark.startsWith("fffe")) return "utf-16le";
  if (mark.startsWith("feff")) return "utf-16be";
  const sample = bytes.subarray(0, sampleSize);
  if (bytes.length % 2 === 1 || !sample.includes(0)) return undefined;
  let lean = 0;
  for (const [at, byte] of sample.entries()) if (byte === 0) lean += at % 2 === 1 ? 1 : -1;
  if (Math.abs(lean) < sample.length / 32) return undefined;
  return lean > 0 ? "utf-16le" : "utf-16be";
}

function checked(text: string, encoding: string, doubt?: Remark): Decoded {
  if (text.includes("\0") || isMostlyControls(text.slice(0, sampleSize))) return notText("it is a binary file");
  const plain = withPlainBreaks(text);
  if (!hasTooManyLines(plain)) return { text: plain, encoding, doubt };
  const message = `it is over the limit of ${limits.fileLines.toLocaleString("en")} lines`;
  return { refusal: { message, hint: "divide it into several files" } };
}

function hasTooManyLines(text: string): boolean {
  if (text.length <= limits.fileLines) return false;
  let lines = 0;
  for (let at = 0; at < text.length; at = text.indexOf("\n", at) + 1 || text.length) lines++;
  return lines > limits.fileLines;
}

export function withPlainBreaks(text: string): string {
  return text.includes("\r") ? text.replace(/\r\r?\n|\r/g, "\n") : text;
}

/** What a terminal printed has many, but each starts a code such as `ESC[1m`. */
function isMostlyControls(sample: string): boolean {
  return (sample.match(/[^\P{Cc}\s](?!\[[\d;]{0,20}[A-Za-z])/gu)?.length ?? 0) > 4 + sample.length / 16;
}
