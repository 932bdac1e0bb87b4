// Inline markup: emphasis, literals, roles, references and the cues of notes.
import { remember } from "../../model/collections.ts";
import { type Inline, markup, mathsSpan, plain, type Span, type Style } from "../spans.ts";
import { anchorName } from "../writer.ts";
import { nextCount, normalName, noteKey, type Rst } from "./rst.ts";

const name = String.raw`[\p{L}\d](?:[\p{L}\d]|[-_.+](?=[\p{L}\d])){0,80}`;
/** The bounds keep a delimiter that is never closed from costing more than a little. */
const between = (group: string, delimiter: string): string =>
  String.raw`${delimiter}(?<${group}>[^\s${delimiter.slice(-1)}][\s\S]{0,400}?)(?<!\s|\\(?!${"``"}))${delimiter}`;
const forms = [
  between("literal", "``"),
  between("strong", "\\*\\*"),
  between("emphasis", "\\*"),
  `(?::(?<role>[\\w:.+-]{1,40}):|(?<target>_))?${between("phrase", "`")}(?::(?<lateRole>[\\w.+-]{1,40}):|(?<link>__?))?`,
  `${between("substitution", "\\|")}_{0,2}`,
  String.raw`\[(?<note>[#*]|#?${name})\]_`,
  `(?<word>${name})(?<wordLink>__?)`,
];
/** Markup counts only between white space or punctuation. */
const mayOpen = /(?<![^\s'"(<[{/:–—“‘-])/.source;
const mayClose = /(?![^\s'")>\]}/:.,;!?\\–—”’-])/.source;
const inlineMarkup = new RegExp(String.raw`\\(?<escaped>[\s\S])|${mayOpen}(?:${forms.join("|")})${mayClose}`, "gu");

const roleStyles: readonly (readonly [RegExp, Style])[] = [
  [/^(emphasis|title-reference|title|t|dfn|term|doc)$/, { italic: true }],
  [/^(strong|guilabel|menuselection)$/, { bold: true }],
  [/^(literal|code|file|samp|kbd|command|program|option|envvar)$/, { code: true }],
  [/(^|:)(func|meth|class|mod|attr|data|obj|exc|const|type|macro)$/, { code: true }],
];

export function rstInlinesOf(rst: Rst, text: string): Inline[] {
  const inlines: Inline[] = [];
  let at = 0;
  for (const match of text.matchAll(inlineMarkup)) {
    inlines.push(plain(text.slice(at, match.index)), ...marked(rst, match.groups ?? {}, match[0]));
    at = match.index + match[0].length;
  }
  return [...inlines, plain(text.slice(at))];
}

function marked(rst: Rst, found: Readonly<Record<string, string | undefined>>, source: string): Inline[] {
  const { escaped, literal, strong, emphasis, phrase = "", substitution, note, word } = found;
  if (escaped) return [plain(escaped.trim())];
  if (literal) return [{ text: literal, style: { code: true } }];
  if (strong) return [{ text: unescaped(strong), style: { bold: true } }];
  if (emphasis) return [{ text: unescaped(emphasis), style: { italic: true } }];
  if (substitution) return [() => substitute(rst, substitution) ?? [plain(source)]];
  if (note) return [cue(rst, note)];
  if (word) return [reference(rst, word, found.wordLink === "__", source)];
  if (found.link) return [reference(rst, phrase, found.link === "__")];
  if (!found.target) return role(rst, found.role ?? found.lateRole ?? "title", phrase);
  rst.waitingLabels.push(normalName(phrase));
  return [plain(phrase)];
}

function unescaped(text: string): string {
  return text.replace(/\\(.)/g, "$1");
}

/** One substitution within another is left out, so that none can hold itself. */
function substitute({ substitutions }: Rst, key: string): Span[] | undefined {
  return substitutions.get(normalName(key))?.filter((inline) => typeof inline !== "function");
}

function cue(rst: Rst, label: string): Inline {
  const note = remember(rst.notes, noteKey(rst, label, "cue"), () => ({}));
  note.isCited = true;
  return rst.writer.footnote(() => note.text ?? [plain(label)]);
}

/** Takes apart `text <target>`. */
function titleAndTarget(phrase: string): [title: string, target?: string] {
  const at = phrase.endsWith(">") ? phrase.lastIndexOf("<") : -1;
  return at < 0 ? [phrase] : [phrase.slice(0, at).trim(), phrase.slice(at + 1, -1)];
}

/** `unlinked` is shown if there is no such target, since a word may simply end in an underscore. */
function reference(rst: Rst, phrase: string, isAnonymous: boolean, unlinked?: string): Inline {
  const [title, embedded] = titleAndTarget(phrase);
  const text = unescaped(title || (embedded ?? ""));
  if (embedded && !isAnonymous) rst.targets.set(normalName(text), { address: embedded });
  const place = isAnonymous && !embedded ? nextCount(rst, "anonymous") : undefined;
  return () => {
    const link = followed(rst, embedded ?? (place === undefined ? `${text}_` : rst.anonymousTargets[place]));
    return [link === undefined ? plain(unlinked ?? text) : { text, style: { link } }];
  };
}

/** An address that ends in an underscore is the name of another target. */
function followed({ targets }: Rst, start: string | undefined): string | undefined {
  const longestChain = 10;
  let address = start;
  for (let step = 0; address?.endsWith("_") && !address.includes("://"); step++) {
    if (step === longestChain) return undefined;
    address = targets.get(normalName(address.slice(0, -1).replaceAll("`", "")))?.address;
  }
  return address?.replace(/\s/g, "");
}

function role(rst: Rst, kind: string, phrase: string): Inline[] {
  if (kind === "math") return [mathsSpan(phrase.replace(/\s+/g, " "))];
  if (/^su(b|p)(script|erscript)?$/.test(kind)) {
    return [markup(`<${kind.slice(0, 3)}>`), plain(phrase), markup(`</${kind.slice(0, 3)}>`)];
  }
  if (/^(ref|numref|eq)$/.test(kind)) return [() => [labelReference(rst, phrase)]];
  const style = roleStyles.find(([kinds]) => kinds.test(kind))?.[1] ?? {};
  return [{ text: kind.includes("code") ? phrase : unescaped(phrase).replace(/^~/, ""), style }];
}

/** The label may be in another file of the web. */
function labelReference({ targets }: Rst, phrase: string): Span {
  const [title, target] = titleAndTarget(phrase);
  const label = normalName(target ?? title);
  const text = target ? title : (targets.get(label)?.title ?? title);
  return { text, style: { link: `#${anchorName(label)}` } };
}
