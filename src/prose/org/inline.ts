// Org's markup within a paragraph: emphasis, code, links, footnotes, maths, entities and macros.
import { figure } from "../figures.ts";
import { decodeText } from "../html-tokens.ts";
import { type Inline, lineBreak, markup, mathsSpan, type Style } from "../spans.ts";
import { type OrgDocument, target, targetKey } from "./document.ts";

/** Every length is bounded, so that a mark which is never closed costs little. */
const forms = [
  /\[\[(?<address>(?:[^\][\\]|\\.){1,2000})\](?:\[(?<description>[\s\S]{1,1000}?)\])?\]/,
  /<(?<angled>(?:https?|mailto):[^\s<>]{1,2000})>|\b(?<bare>https?:\/\/[^\s<>[\]()"]{0,2000}[\w/])/,
  /\[fn:(?<label>[\p{L}\p{N}_-]{0,80})(?::(?<note>(?:[^\][]|\[(?:[^\][]|\[[^\][]{0,500}\]){0,500}\]){0,2000}))?\]/u,
  /(?<![^\s\-('"{“‘—–[])(?<mark>[*/_+=~])(?<marked>\S|\S[\s\S]{0,400}?\S)\k<mark>(?![^\s\-.,:!?;'")}[\]\\”’—–])/,
  /\$\$(?<display>[^$]{1,2000})\$\$|\\\[(?<bracketed>[\s\S]{1,2000}?)\\\]/,
  /\\\((?<formula>[\s\S]{1,1000}?)\\\)|(?<!\$)\$(?<dollars>[^\s$.,;](?:[^$]{0,400}[^\s$.,])?)\$(?![\w$])/,
  /\{\{\{(?<macro>[\w-]{1,80})(?:\((?<given>[\s\S]{0,1000}?)\))?\}\}\}/,
  /\bsrc_[\w+-]{1,30}(?:\[[^\]\n]{0,200}\])?\{(?<source>[^}\n]{0,500})\}/,
  /@@(?<backend>[\w-]{1,20}):(?<snippet>[\s\S]{0,1000}?)@@/,
  /(?<=\S)(?<script>[_^])\{(?<scripted>[^{}\n]{1,100})\}/,
  /(?<breaks>\\\\[ \t]{0,80}$)|\\(?<entity>[a-zA-Z]{2,20}\d{0,2})(?:\{\}|(?![a-zA-Z]))/,
  new RegExp(`(?<anchor>${target.source})`),
];
const inlineMarkup = new RegExp(forms.map(({ source }) => source).join("|"), "gmu");

const emphasis: Readonly<Record<string, Style>> = { "*": { bold: true }, "/": { italic: true } };
const tags: Readonly<Record<string, string>> = { _: "ins", "+": "del" };
/** Org's names that are not also those of HTML. */
const entities = new Map(
  Object.entries({
    to: "→",
    gets: "←",
    ldots: "…",
    dots: "…",
    under: "_",
    infty: "∞",
    neq: "≠",
    LaTeX: "LaTeX",
    TeX: "TeX",
  }),
);
const dashes: Readonly<Record<string, string>> = { "---": "—", "--": "–", "...": "…" };
const picture = /\.(png|jpe?g|gif|svg|webp)$/i;
const deepest = 8;

/** `depth` counts the markup, notes and macros that the text is within. */
export function orgInlinesOf(org: OrgDocument, text: string, style: Style = {}, depth = 0): Inline[] {
  const words = (plain: string): Inline => ({
    text: plain.replace(/(?<=[\w ])---?(?=[\d ]|(?<=\w-+)\w)|\.\.\./g, (mark) => dashes[mark] ?? mark),
    style,
  });
  const inlines: Inline[] = [];
  let done = 0;
  for (const match of depth > deepest ? [] : text.matchAll(inlineMarkup)) {
    inlines.push(words(text.slice(done, match.index)));
    for (const inline of marked(org, match.groups ?? {}, style, depth + 1) ?? [{ text: match[0], style }])
      inlines.push(inline);
    done = match.index + match[0].length;
  }
  return [...inlines, words(text.slice(done))];
}

/** Gives nothing for what is to be shown as it was typed. */
function marked(
  org: OrgDocument,
  found: Partial<Record<string, string>>,
  style: Style,
  depth: number,
): Inline[] | undefined {
  const { address, description, mark, marked = "", label, macro, source, backend, script, entity, anchor } = found;
  const within = (text: string, change: Style = {}): Inline[] =>
    orgInlinesOf(org, text, { ...style, ...change }, depth);
  const tagged = (tag: string, text: string): Inline[] => [
    markup(`<${tag}>`, style),
    ...within(text),
    markup(`</${tag}>`, style),
  ];
  const url = found.angled ?? found.bare;
  const display = found.display ?? found.bracketed;
  const formula = (display ?? found.formula ?? found.dollars)?.replace(/\s+/g, " ").trim();

  if (address) return link(org, address.replace(/\\([\][\\])/g, "$1").replace(/\s+/g, " "), description, style, depth);
  if (url) return [{ text: url, style: { link: url, ...style } }];
  if (mark === "=" || mark === "~" || source !== undefined)
    return [{ text: source ?? marked, style: { ...style, code: true } }];
  if (mark) return tags[mark] ? tagged(tags[mark], marked) : within(marked, emphasis[mark]);
  if (formula) return [display ? markup(`$$${formula}$$`) : mathsSpan(formula, style)];
  if (label !== undefined) return footnote(org, label, found.note, depth);
  if (script) return tagged(script === "^" ? "sup" : "sub", found.scripted ?? "");
  if (backend) return backend === "html" ? [markup((found.snippet ?? "").replaceAll("\n", " "), style)] : [];
  if (found.breaks) return [lineBreak];
  if (anchor) {
    const name = anchor.replace(/^<+|>+$/g, "");
    org.writer.label(targetKey(name));
    return anchor.startsWith("<<<") ? within(name) : [];
  }
  const replacement = macro ? expanded(org, macro.toLowerCase(), found.given ?? "") : entity && character(entity);
  return replacement === undefined ? undefined : macro ? within(replacement) : [{ text: replacement, style }];
}

function character(name: string): string | undefined {
  const decoded = entities.get(name) ?? decodeText(`&${name};`);
  return decoded.endsWith(";") ? undefined : decoded;
}

/** A macro in Lisp is not evaluated. */
function expanded(org: OrgDocument, name: string, given: string): string | undefined {
  const values = given.split(/(?<!\\),/).map((value) => value.trim().replaceAll("\\,", ","));
  const keyword = name === "keyword" ? given.toLowerCase() : /^(title|author|date|email)$/.exec(name)?.[0];
  const body = org.macros.get(name) ?? (name === "results" ? "$1" : org.keywords.get(keyword ?? ""));
  if (body === undefined || body.startsWith("(eval") || org.macroBudget < 0) return undefined;
  const text = body.replace(/\$(\d)/g, (_, place: string) => values[Number(place) - 1] ?? "");
  org.macroBudget -= text.length + 1;
  return text;
}

/** A note that is cited twice is shown once. */
function footnote(org: OrgDocument, label: string, inline: string | undefined, depth: number): Inline[] | undefined {
  const text = inline ?? org.footnotes.get(label);
  if (label && org.cues.has(label)) return [org.cues.get(label) ?? lineBreak];
  if (text === undefined) return undefined;
  let note: Inline[] = [];
  const cue = org.writer.footnote(() => note);
  org.cues.set(label, cue);
  note = orgInlinesOf(org, text, {}, depth);
  return [cue];
}

function link(
  org: OrgDocument,
  written: string,
  description: string | undefined,
  style: Style,
  depth: number,
): Inline[] {
  const [scheme = ""] = written.split(":", 1);
  const base = org.linkAbbreviations.get(scheme.toLowerCase());
  const rest = written.slice(scheme.length + 1);
  const address = base === undefined ? written : /%[sh]/.test(base) ? base.replace(/%[sh]/, () => rest) : base + rest;
  const { href, text } = destinationOf(org, address);
  const linked = { ...style, link: href ?? style.link };
  const shown = description ?? address;
  if (picture.test(shown) && !/\s/.test(description ?? "") && (!description || /^(https?|file):/.test(shown))) {
    const image = figure(shown.replace(/^file:/, ""), org.lookup);
    return [description ? { ...image, style: linked } : image];
  }
  if (description === undefined && text === undefined) return [{ text: address.replace(/^file:/, ""), style: linked }];
  return orgInlinesOf(org, description ?? text ?? "", linked, depth);
}

/** Links that only Emacs can follow, such as `info:` and `elisp:`, lead nowhere, and nor do those to the author's own disk. */
function destinationOf({ targets }: OrgDocument, address: string): { href?: string; text?: string } {
  if (/^(https?|ftp|mailto):/.test(address)) return { href: address };
  if (address.startsWith("doi:")) return { href: `https://doi.org/${address.slice("doi:".length)}` };
  const path = /^(?:file:|(?=\.\.?\/))(.*?)(?:::|$)/.exec(address)?.[1];
  if (path) return /^[/~]/.test(path) ? {} : { href: path };
  const key = targetKey(address.replace(/^(?:file:::)?(?:[*#]|id:)?/, ""));
  return targets.has(key) ? { href: `#${key}`, text: targets.get(key) } : {};
}
