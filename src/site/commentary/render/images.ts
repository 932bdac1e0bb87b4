// Figures, and all that Inweb writes in the same way: included text and HTML, downloads, audio, video and embeds.
import type { Token } from "markdown-it";
import type { Position } from "../../../model/diagnostic.ts";
import { decoded, oneLine } from "../../../model/text.ts";
import { extractOf } from "../fences/extract.ts";
import { mediaAddress, schemeClass } from "./addresses.ts";
import { embeddedPlayer } from "./embeds.ts";
import { writeExtract } from "./extracts.ts";
import { withAddressesResolved } from "./included-html.ts";
import { plainText } from "./plain-text.ts";
import { type PixelSize, splitSizePhrase, splitSizeSuffix } from "./size.ts";
import { type HtmlWriter, type Renderer, startTag } from "./writer.ts";

interface Insertion {
  readonly address: string;
  /** What the description's pattern captured. */
  readonly details: readonly (string | undefined)[];
  readonly size: PixelSize;
  readonly at: Position;
}

type Insert = (insertion: Insertion, out: HtmlWriter) => void | Promise<void>;

const pictureFile = /\.(?:png|jpe?g|gif|svg|webp|avif)$/i;

function writeMissing(description: string, out: HtmlWriter): void {
  out.open("span", '<span class="missing">');
  out.write(description);
  out.close();
}

const includedText: Insert = ({ address, details: [manner = "", language = "text"], at }, out) => {
  const text = out.page.host.include(decoded(address), "", at);
  if (text === undefined) return writeMissing(address, out);
  return writeExtract(
    extractOf({ content: text, info: `${language} ${manner}`, meta: { hidingPrefix: undefined } }),
    out,
    at,
  );
};

const includedHtml: Insert = ({ address, at }, out) => {
  const html = out.page.host.include(decoded(address), "HTML", at);
  out.tags.add("HTML");
  if (html === undefined) writeMissing(address, out);
  else out.html += withAddressesResolved(html, out.page.host, at);
};

function fileSize(bytes: number): string {
  if (bytes < 1000) return bytes === 1 ? "1 byte" : `${bytes} bytes`;
  return bytes < 999_950 ? `${(bytes / 1e3).toFixed(1)} kB` : `${(bytes / 1e6).toFixed(1)} MB`;
}

const download: Insert = ({ address, details: [caption], at }, out) => {
  const file = mediaAddress(address, "Downloads", out, at);
  const name = decoded(address.slice(address.lastIndexOf("/") + 1));
  out.tags.add("Downloads");
  if (!file) return writeMissing(caption || name, out);
  out.openLink(file.href, { class: "download", download: "" });
  out.write(`${name} `);
  out.open("small", "<small>");
  out.write([caption, file.size === undefined ? "" : fileSize(file.size)].filter(Boolean).join(", "));
  out.close();
  out.close();
};

const player: Insert = ({ address, details: [kind], size, at }, out) => {
  const folder = kind?.toLowerCase() === "audio" ? "Audio" : "Video";
  const file = mediaAddress(address, folder, out, at);
  out.tags.add(folder);
  if (!file) return writeMissing(address, out);
  const tag = folder.toLowerCase();
  const attributes = { src: file.href, controls: "", preload: "metadata", "aria-label": address };
  out.html += `${startTag(tag, folder === "Video" ? { ...attributes, ...size } : attributes)}</${tag}>`;
};

const embed: Insert = ({ address, details: [service = "", kind = ""], size, at }, out) => {
  const html = embeddedPlayer(service, kind, address, size);
  out.tags.add(kind.toLowerCase() === "audio" ? "Audio" : "Video");
  out.html += html ?? "";
  if (html !== undefined) return;
  writeMissing(`${service} ${kind} ${address}`, out);
  out.page.host.warn(`cannot embed "${address}" from ${service}`, at, "give an id at YouTube, Vimeo or SoundCloud");
};

const insertions: readonly { readonly pattern: RegExp; readonly insert: Insert; readonly block?: true }[] = [
  { pattern: /^((?:hyperlinked |undisplayed )*)text(?: as (.+))?$/, insert: includedText, block: true },
  { pattern: /^html$/i, insert: includedHtml, block: true },
  { pattern: /^download(?:: ?(.*))?$/i, insert: download },
  { pattern: /^(audio|video)$/i, insert: player },
  { pattern: /^embedded (\S+) (audio|video)$/i, insert: embed },
];

const playerOf =
  (kind: string): Insert =>
  (insertion, out) =>
    player({ ...insertion, details: [kind] }, out);

/** These patterns are for the address, when the description asks for nothing. */
const recordings: typeof insertions = [
  { pattern: /\.(?:mp4|webm|mov|ogv)$/i, insert: playerOf("video") },
  { pattern: /\.(?:mp3|wav|ogg|m4a|flac)$/i, insert: playerOf("audio") },
];

/** A picture is a picture even when it is described as `text` or `video`, but it can be offered for download. */
function findInsertion(token: Token): (typeof insertions)[number] | undefined {
  const [description] = splitSizePhrase(oneLine(token.content));
  const [address] = splitSizeSuffix(`${token.attrGet("src")}`);
  if (pictureFile.test(address) && !/^(?:download:|text as )/i.test(description)) return undefined;
  return (
    insertions.find(({ pattern }) => pattern.test(description)) ??
    recordings.find(({ pattern }) => pattern.test(address))
  );
}

/** Whether a token gives something that cannot stand inside a `<p>`. */
export function insertsBlock(token: Token): boolean {
  return token.type === "image" && findInsertion(token)?.block === true;
}

function figure(token: Token, out: HtmlWriter): void {
  const [address, size] = splitSizeSuffix(`${token.attrGet("src")}`);
  const given = (key: string, form: RegExp): string | undefined => form.exec(`${token.attrGet(key)}`)?.[1];
  const { width = given("width", /^([\d.]+%?)(?:px)?$/), height = given("height", /^([\d.]+)(?:px)?$/) } = size;
  const alt = token.children ? plainText(token.children) : token.content;
  const src = mediaAddress(address, "Figures", out, out.at(token))?.href;
  out.tags.add("Figures");
  if (src === undefined) writeMissing(alt || address, out);
  else if (/\.(?:pdf|e?ps)$/i.test(address)) {
    // No browser shows these as images.
    out.writeLink(src, alt || address);
  } else {
    // A theme lets images shrink by overriding the `height` attribute, so a height that was asked for is a style.
    const style = height && (width ? `aspect-ratio:${width}/${height}` : `height:${height}px`);
    const title = token.attrGet("title") ?? undefined;
    const align = given("align", /^(left|right)$/);
    out.html += startTag("img", { src, alt, title, width, height, align, class: schemeClass(address), style });
    out.text += alt;
  }
}

export const image: Renderer = (token, out) => {
  const found = findInsertion(token);
  if (!found) return figure(token, out);
  const [description, size] = splitSizePhrase(oneLine(token.content));
  const details = found.pattern.exec(description)?.slice(1) ?? [];
  return found.insert({ address: `${token.attrGet("src")}`, details, size, at: out.at(token) }, out);
};
