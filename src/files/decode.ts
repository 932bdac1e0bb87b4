// Turns the bytes of a file into text, whichever way an editor saved it.
import { isUtf8 } from "node:buffer";

export type Decoded =
  /** With `guess`, the encoding was not marked, and `line` is the first that ruled out UTF-8. */
  | { readonly text: string; readonly guess?: { readonly encoding: string; readonly line: number } }
  | { readonly refusal: string };

/** What Windows-1252 has from 0x80 to 0x9F. Node 20's TextDecoder takes that encoding for Latin-1. */
const windowsSigns = "€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ";
const sampleSize = 4_096;

export function decode(bytes: Buffer): Decoded {
  const mark = bytes.toString("hex", 0, 4);
  if (mark === "fffe0000" || mark === "0000feff") return { refusal: "it is in UTF-32" };
  const wide = utf16Order(bytes, mark);
  if (wide) return checked(new TextDecoder(wide).decode(bytes));
  const body = mark.startsWith("efbbbf") ? bytes.subarray(3) : bytes;
  if (isUtf8(body)) return checked(body.toString("utf8"));

  const latin = body.toString("latin1");
  const decoded = checked(withStrays(latin));
  if ("refusal" in decoded) return decoded;
  const firstStray = latin.split(/\r\n?|\n/).findIndex((line) => !isUtf8(Buffer.from(line, "latin1")));
  return { ...decoded, guess: { encoding: "Windows-1252", line: firstStray + 1 } };
}

/** A file that is mostly UTF-8, with a few bytes pasted in from elsewhere, keeps what is sound. */
function withStrays(latin: string): string {
  const isSound = (run: string): boolean => isUtf8(Buffer.from(run, "latin1"));
  const asWindows = (run: string): string =>
    run.replace(/[\x80-\x9f]/g, (sign) => windowsSigns.charAt(sign.charCodeAt(0) - 0x80));
  let lean = 0;
  for (const [run] of latin.slice(0, 2 ** 20).matchAll(/[\x80-\xff]+/g)) lean += isSound(run) ? 1 : -1;
  if (lean < 0) return asWindows(latin);
  return latin.replace(/[\x80-\xff]+/g, (run) =>
    isSound(run) ? Buffer.from(run, "latin1").toString() : asWindows(run),
  );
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

function checked(text: string): Decoded {
  if (text.includes("\0") || isMostlyControls(text.slice(0, sampleSize))) return { refusal: "it is a binary file" };
  return { text: withPlainBreaks(text) };
}

export function withPlainBreaks(text: string): string {
  return text.includes("\r") ? text.replace(/\r\r?\n|\r/g, "\n") : text;
}

function isMostlyControls(sample: string): boolean {
  return (sample.match(/[^\P{Cc}\s]/gu)?.length ?? 0) > 4 + sample.length / 16;
}
