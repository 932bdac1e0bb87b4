// Encodings by name: which there are, which a file says that it is in, and which one it looks to be in.
import { attempt } from "../model/attempt.ts";

/** What Windows-1252 has from 0x80 to 0x9F. Node 20's TextDecoder takes that encoding for Latin-1. */
const windowsSigns = "€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ";
const head = { bytes: 4_096, lines: 30 };

/** The standard name for a label such as `Shift_JIS` or `cp1251`, if `TextDecoder` knows it. */
export function encodingNamed(label: string): string | undefined {
  const known = (spelling: string): string | undefined => attempt(() => new TextDecoder(spelling).encoding);
  return known(label) ?? known(label.replaceAll("_", "-").replace(/^latin-/i, "latin"));
}

/** The label on an `Encoding:` line near the top of a file. */
export function declaredIn(bytes: Buffer): string | undefined {
  const top = bytes.toString("latin1", 0, head.bytes);
  const found = /^[ \t]*encoding[ \t]*:[ \t]*["']?([\w.:-]+)["']?[ \t]*$/im.exec(top);
  return found && top.slice(0, found.index).split(/\r\n?|\n/).length <= head.lines ? found[1] : undefined;
}

/** Gives nothing if the bytes are not valid in that encoding. */
export function decodeAs(bytes: Buffer, encoding: string): string | undefined {
  if (encoding === "windows-1252") return asWindows1252(bytes.toString("latin1"));
  const text = attempt(() => new TextDecoder(encoding, { fatal: true }).decode(bytes));
  // Decoders pass some bytes that mean nothing through as control characters.
  return encoding.startsWith("utf-") || !/[\x80-\x9f]/.test(text ?? "") ? text : undefined;
}

export function asWindows1252(latin: string): string {
  return latin.replace(/[\x80-\x9f]/g, (sign) => windowsSigns.charAt(sign.charCodeAt(0) - 0x80));
}

export function hasWideCharacters(encoding: string): boolean {
  return /^(big5|euc-|gb|iso-2022|shift_jis)/.test(encoding);
}

/** Unassigned in Windows-1252, or signs that Western text hardly has. They start most characters of Shift-JIS. */
const rareSign = /[\x81-\x83\x88\x8d\x8f\x90\x98\x9d\xa4\xa6\xa8\xac\xaf\xb8]/;

/** Western text has its accents one or two at a time, among plain letters. Other scripts have whole words of them. */
export function isPlainlyNotWestern(latin: string): boolean {
  let [odd, all] = [0, 0];
  for (const { 0: run, index } of latin.matchAll(/[\x80-\xff]+/g)) {
    // Dashes and dots come in rows, and quotation marks and spaces in pairs.
    const signs = run.replace(/[\x85\xa0\xab\xbb]|(?<![\x81-\x9f\xa1-\xff])[\x91-\x94\x96\x97](?![\xa1-\xff])/g, "");
    const isAmongLetters = /[a-z]/i.test(latin.charAt(index - 1) + latin.charAt(index + run.length));
    const isWord = new Set(signs).size > 1 && signs.length > (isAmongLetters ? 2 : 1);
    if (isWord || rareSign.test(run)) odd += run.length;
    all += run.length;
  }
  return odd >= 2 && odd * 2 > all;
}

const kana = { common: /[ぁ-ヺ、。]/g, share: 0.4 };
const cyrillic = { common: /[оеаинтсрвл]/g, share: 0.65 };

/** Each with the commonest characters of its language, and about what share of a text they make up. */
const candidates = Object.entries({
  shift_jis: kana,
  gbk: { common: /[的一是不了在人有我他这个们中来上大为和文你好，。]/g, share: 0.2 },
  "euc-jp": kana,
  big5: { common: /[的一是不了在人有我他這個們中來上大為和文你好，。]/g, share: 0.2 },
  "euc-kr": { common: /[이다는의에을를하고가지한로기서니요]/g, share: 0.25 },
  "windows-1251": cyrillic,
  "koi8-r": cyrillic,
  ibm866: cyrillic,
  "windows-1253": { common: /[αάοόιίεέτνσηυ]/g, share: 0.65 },
});

/** A suggestion only: nothing is read in an encoding that nobody has named. */
export function likeliestEncoding(bytes: Buffer): string {
  let best = { encoding: "windows-1251", score: 0 };
  for (const [encoding, { common, share }] of candidates) {
    const letters = decodeAs(bytes, encoding)?.replace(/[\0-~]+/g, "");
    if (!letters) continue;
    // To be valid is evidence in itself, unless it takes half-width katakana or characters for private use.
    const isNatural = hasWideCharacters(encoding) && !/[\uff61-\uff9f\ue000-\uf8ff]/.test(letters);
    const score = Math.min(1, (letters.match(common)?.length ?? 0) / letters.length / share) + (isNatural ? 0.5 : 0);
    if (score > best.score) best = { encoding, score };
  }
  return best.encoding;
}
