// GitHub's Markdown, with none of our own additions.
import { extname } from "node:path";
import { codeBlock, codeSpan, destination, escapeInline, escapeLineStarts, pipeTable } from "../../prose/markdown.ts";
import { type Format, joinBlocks, type Picture, prefixed, typedList } from "./format.ts";

const delimiters = { em: "*", strong: "**", s: "~~", sub: undefined, sup: undefined };

export const markdownFormat: Format = {
  text: escapeInline,
  code: codeSpan,
  emphasis(kind, inner) {
    const delimiter = delimiters[kind];
    return delimiter ? delimiter + inner + delimiter : `<${kind}>${inner}</${kind}>`;
  },
  link: (inner, address) =>
    inner === escapeInline(address) && /^\w+:[^\s<>]+$/.test(address)
      ? `<${address}>`
      : `[${inner}](${destination(address)})`,
  anchor: (name) => `<a id="${name}"></a>`,
  picture: (picture) => `![${escapeInline(picture.description)}](${destination(addressOf(picture))})`,
  maths(tex, display) {
    const formula = tex.replace(/(?<!\\)%.*/g, "").replace(/\s+/g, " ");
    return display ? `$$${formula}$$` : `$${formula.trim()}$`;
  },
  cue: (number) => `[^${number}]`,
  lineBreak: "\\\n",
  html: (html) => html,

  paragraph: escapeLineStarts,
  heading: (inner, level) => `${"#".repeat(Math.min(level + 1, 6))} ${inner.replace(/\s+/g, " ").replace(/#$/, "\\#")}`,
  listing: codeBlock,
  list: typedList,
  quotation: (inner) => prefixed(inner, "> "),
  table: pipeTable,
  note: (number, inner) => prefixed(inner, `[^${number}]: `, "    "),
  rule: "***",

  document: (title, author, body) =>
    `${joinBlocks([markdownFormat.heading(title, 0), escapeLineStarts(author), body])}\n`,
};

/** A drawn figure that has no file is carried in the document. */
function addressOf({ address, drawn }: Picture): string {
  if (address !== undefined || !drawn) return address ?? "";
  const type = extname(drawn.name).slice(1).replace("svg", "svg+xml").replace("jpg", "jpeg");
  return `data:image/${type};base64,${Buffer.from(drawn.bytes).toString("base64")}`;
}
