// Labels, references, citations and links.
import { plain, type Span, type Style } from "../spans.ts";
import { anchorName } from "../writer.ts";
import type { Commands, Tex } from "./tex.ts";

export const referenceCommands: Commands = [
  ["label hypertarget nextchunklabel", (tex) => defineLabel(tex, tex.input.argument())],
  ["ref eqref autoref cref Cref vref pageref subpageref nameref", reference],
  ["hyperref", (tex) => linkToLabel(tex, tex.input.optional() ?? "")],
  ["hyperlink", (tex) => linkToLabel(tex, tex.input.argument())],
  ["cite citep citet citealp parencite textcite autocite", citation],
  ["href", (tex) => tex.openArgument({ style: { link: address(tex) } })],
  ["url", url],
];

export function defineLabel(tex: Tex, label: string, number = tex.group.number): void {
  const name = anchorName(label);
  if (name === "" || tex.labels.has(name)) return;
  tex.labels.set(name, { number, heading: tex.heading });
  tex.writer.label(name);
}

export function citationLabel(key: string): string {
  return `cite:${key.trim()}`;
}

/** There are no page numbers, so a reference to a page gives the heading over the label. */
function reference(tex: Tex, command: string): void {
  tex.input.take(/\*/y);
  const label = tex.input.argument();
  const { style } = tex.group;
  tex.writer.write(() => {
    const { number, heading } = tex.labels.get(anchorName(label)) ?? {};
    const text = (/page|name/.test(command) ? heading : number) ?? heading ?? label;
    return [{ text: command === "eqref" ? `(${text})` : text, style: linked(tex, label, style) }];
  });
}

function linkToLabel(tex: Tex, label: string): void {
  tex.capture((inlines) => {
    const link = (span: Span): Span => ({ ...span, style: linked(tex, label, span.style) });
    // What is itself a reference keeps its own link.
    tex.writer.writeAll(inlines.map((inline) => (typeof inline === "function" ? inline : () => [link(inline)])));
  });
}

/** A label that a fragment lacks may be in another file of the web. One that a whole document lacks is nowhere. */
function linked(tex: Tex, label: string, style: Style): Style {
  const name = anchorName(label);
  // noweave makes up labels of its own, from the names of files and chunks.
  const mayBeElsewhere = !tex.isWhole && !/^NW.*-\d+$/.test(name);
  return tex.labels.has(name) || mayBeElsewhere ? { ...style, link: `#${name}` } : style;
}

/** A work that is not in the document's own bibliography is cited by its key. */
function citation(tex: Tex): void {
  tex.input.take(/\*/y);
  const notes = [tex.input.optional(), tex.input.optional()].filter(Boolean);
  const keys = tex.input.argument().split(",");
  const work = (key: string): Span => {
    const name = anchorName(citationLabel(key));
    const number = tex.labels.get(name)?.number;
    return number === undefined ? plain(key.trim()) : { text: number, style: { link: `#${name}` } };
  };
  tex.writer.write(() => keys.flatMap((key, at) => [plain(at === 0 ? "[" : ", "), work(key)]));
  tex.input.push(`${notes.map((note) => `, ${note}`).join("")}]`);
}

function address({ input }: Tex): string {
  return input
    .verbatimArgument()
    .replace(/\\([#%&_~$])/g, "$1")
    .trim();
}

function url(tex: Tex): void {
  const text = address(tex);
  const link = /^[a-z]+:/i.test(text) ? text : /^www\./.test(text) ? `https://${text}` : undefined;
  tex.text(text, link ? { link } : { code: true });
}
