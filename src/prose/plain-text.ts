// Makes plain text of a heading in Markdown, for menus and tabs.
import { splitHeading } from "./attribute-lists.ts";
import { emojiCode, emojiFor } from "./emoji.ts";

const image = /!\[[^[\]]{0,200}\](?:\([^()]{0,500}\)|\[[^[\]]{0,200}\])/.source;
/** An image, perhaps within a link, as a badge is. */
export const picture = String.raw`\[${image}\](?:\([^()]{0,500}\)|\[[^[\]]{0,200}\])|${image}`;
const inner = String.raw`(?:\\.|[^\\]){1,300}?`;
const forms = {
  escape: /\\(?<escaped>[!-/:-@[-`{-~])/.source,
  code: /(?<ticks>`{1,9})(?<code>.{1,200}?)\k<ticks>/.source,
  quotedMaths: /\$`(?<quoted>[^`]{1,200})`\$/.source,
  maths: /\$(?<tex>[^\s$](?:[^$]{0,200}[^\s$\\])?)\$(?![\d{(A-Z])/.source,
  picture,
  emoji: `(?<emoji>${emojiCode})`,
  unseen:
    /\[\^\d+\]|<img [^<>]{0,500}>|<[A-Z]\w*[a-z]\w*(?: [^<>]{0,500})?\/>|<Badge\b[^<>]{0,500}>[^<>]{0,100}<\/Badge>/
      .source,
  element: String.raw`<(?<tag>[abisu]|code|del|em|kbd|small|span|strong|su[bp])(?: [^<>]{0,500})?>(?<tagged>.{0,500}?)</\k<tag>>`,
  link: String.raw`\[(?<label>(?:\\.|[^\\[\]]){1,300})\]\((?:\\.|[^\\)]){0,500}\)`,
  stars: String.raw`(?<stars>\*{1,3})(?=[^\s*])(?<starred>${inner})(?<=[^\s*])\k<stars>(?!\*)`,
  underscores: String.raw`(?<!\w)_(?=[^\s_])(?<slanted>${inner})_(?!\w)`,
};
const markup = new RegExp(Object.values(forms).join("|"), "g");

/** The words of a heading, without its markup. */
export function withoutMarkup(markdown: string): string {
  return wordsOf(splitHeading(markdown).text).replace(/\s+/g, " ").trim();
}

function wordsOf(markdown: string): string {
  let words = "";
  let from = 0;
  for (const { 0: found, index, groups = {} } of markdown.matchAll(markup)) {
    const { emoji, escaped, code, quoted, tex = quoted, tagged, label, starred, slanted } = groups;
    words += markdown.slice(from, index);
    const sign = emoji && (emojiFor(emoji.slice(1, -1)) ?? emoji);
    words += sign ?? escaped ?? code ?? (tex ? mathsAsText(tex) : wordsOf(tagged ?? label ?? starred ?? slanted ?? ""));
    from = index + found.length;
  }
  return words + markdown.slice(from);
}

/** In the order of their code points. */
const greek =
  "alpha beta gamma delta epsilon zeta eta theta iota kappa lambda mu nu xi omicron pi rho varsigma sigma tau upsilon phi chi psi omega";
const signs = new Map([
  ...greek.split(" ").flatMap((name, at): [string, string][] => {
    const letter = String.fromCharCode("α".charCodeAt(0) + at);
    return [
      [name, letter],
      [name.charAt(0).toUpperCase() + name.slice(1), letter.toUpperCase()],
    ];
  }),
  ...Object.entries({ times: "×", cdot: "·", pm: "±", le: "≤", leq: "≤", ge: "≥", geq: "≥", ne: "≠", neq: "≠" }),
  ...Object.entries({ to: "→", rightarrow: "→", infty: "∞", in: "∈", sqrt: "√", sum: "∑", int: "∫", ldots: "…" }),
]);

/** A command before a brace, such as a font, leaves only its argument. Any other, such as `\log`, leaves its name. */
function mathsAsText(tex: string): string {
  return tex
    .replace(/\\frac\{([^{}]*)\}\{([^{}]*)\}/g, "$1/$2")
    .replace(/\\([A-Za-z]+)(\{?)/g, (_, name: string, brace: string) => signs.get(name) ?? (brace ? "" : name))
    .replace(/\\[,;: ]/g, " ")
    .replace(/\\(.)|[{}]/g, "$1");
}
