// The sizes that Inweb gives to figures and players, in pixels.

export interface PixelSize {
  readonly width?: number;
  readonly height?: number;
}

const length = String.raw`\d{1,5}(?:\.\d+)?(?:cm|px)?`;
const suffix = new RegExp(`@(?=x?\\d)(${length})?(?:x(${length}))?$`);
const phrase = new RegExp(` at (?:(?:width )?(${length})(?: by (${length}))?|height (${length}))$`);
const pixelsPerCentimetre = 96 / 2.54;

function pixels(written: string | undefined): number | undefined {
  if (written === undefined) return undefined;
  return Math.round(Number.parseFloat(written) * (written.endsWith("cm") ? pixelsPerCentimetre : 1)) || undefined;
}

function split(text: string, pattern: RegExp): [rest: string, size: PixelSize] {
  const match = pattern.exec(text);
  if (!match) return [text, {}];
  return [text.slice(0, match.index), { width: pixels(match[1]), height: pixels(match[2] ?? match[3]) }];
}

/** Takes `@200`, `@150x30`, `@x30` or `@10cm` off a file's name. */
export const splitSizeSuffix = (address: string): [string, PixelSize] => split(address, suffix);

/** Takes `at 400 by 300`, `at width 400` or `at height 2cm` off a description. */
export const splitSizePhrase = (description: string): [string, PixelSize] => split(description, phrase);
