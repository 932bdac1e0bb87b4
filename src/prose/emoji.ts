// GitHub's emoji codes, such as `:rocket:`, and the icons that Material for MkDocs writes in the same way.
import emojis from "markdown-it-emoji/lib/data/full.mjs";

/** Its one group is the name. Neither `10:100:1` nor `std::a::b` has a code in it. */
export const emojiCode = String.raw`(?<![A-Za-z\d]|(?<!:[\w+-]{1,60}):|::[\w+-]{1,60}:):([a-z\d_+-]{1,60}):(?![A-Za-z\d])`;

const icon = /^(?:material|octicons|fontawesome-(?:solid|regular|brands)|simple|lucide)-(.+?)(?:-\d\d)?$/;

/** Icons that say something, as in a table of features. */
const signs = [
  ["✓", /^check(?:-|$)/],
  ["✗", /^(?:close|x|xmark)(?:-|$)/],
  ["→", /^arrow-right/],
  ["←", /^arrow-left/],
] as const;

/** The name of an icon, in words. */
export function iconName(code: string): string | undefined {
  return icon.exec(code)?.[1]?.replaceAll("-", " ");
}

/** Empty for an icon that only decorates, and nothing for an unknown code. */
export function emojiFor(code: string): string | undefined {
  if (Object.hasOwn(emojis, code)) return emojis[code];
  const name = icon.exec(code)?.[1];
  return name && (signs.find(([, names]) => names.test(name))?.[0] ?? "");
}
