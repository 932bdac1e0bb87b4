// Keeps a published file from running a script, as SVG, XML and HTML can when a reader opens them by themselves.
import { decodeHTML } from "entities/decode";
import { Parser } from "htmlparser2";
import { decode } from "../files/decode.ts";
import { limits } from "../model/limits.ts";
import { escapeHtml } from "./html.ts";

/** To publish it as it is, under a name that ends in `.txt`, or with this text in its place. */
export type Treatment = "as it is" | "as text" | { readonly svg: string };

/** Pages, whatever they hold, and what hosts unpack before a browser sees it. */
const neverAsItIs = /\.([sxm]?html?|xht|mht|svgz)$/i;
/** Hosts differ on which names are XML, but to a browser nothing is unless it opens so, in UTF-8 or UTF-16. */
const opensWithTag = /^(?:\xef\xbb\xbf)?\s*(?:<[^<]|<?$)|^(?:\xff\xfe|\xfe\xff)[\s\0]*(?:<|$)|^\0<\0/;
const sniffedBytes = 1_024;
const deepest = 500;

const activeElements = "script|handler|i?frame|object|embed|applet";
const scriptAddress = /(?:java|vb)script:/i;
const suspects = [
  new RegExp(`[<:](?:${activeElements})[\\s/>]`, "i"),
  /[\s/"']on[a-z]+\s*=/i,
  /<!(?:ENTITY|ATTLIST)|<\?xml-stylesheet|attributeName/i,
];

/** `read` gives up to so many of the file's first bytes. */
export function treatmentOf(name: string, size: number, read: (most: number) => Buffer | undefined): Treatment {
  if (neverAsItIs.test(name)) return "as text";
  if (!opensWithTag.test(read(sniffedBytes)?.toString("latin1") ?? "")) return "as it is";
  const bytes = size <= limits.fileSize ? read(size) : undefined;
  if (bytes && !mayRunScript(bytes)) return "as it is";
  const svg = bytes && /\.svg$/i.test(name) ? withoutScripts(bytes) : undefined;
  return svg === undefined ? "as text" : { svg };
}

/** Errs on the side of yes, and needs no agreement with a browser on how the file parses. */
function mayRunScript(bytes: Buffer): boolean {
  // UTF-16 and ISO-2022-JP would hide words from the patterns.
  if (bytes.includes(0) || bytes.includes(0x1b)) return true;
  const text = bytes.toString("latin1");
  if (suspects.some((pattern) => pattern.test(text))) return true;
  const addresses = squeezed(decodeHTML(text));
  return scriptAddress.test(addresses) || /data:(?!image\/(?:png|jpeg|gif|webp)|font\/)/i.test(addresses);
}

/** Browsers overlook tabs and line breaks within an address. */
function squeezed(text: string): string {
  return text.replace(/[\t\r\n]+/g, "");
}

/** Written out afresh, so that a browser can find nothing in it but what was looked at here. */
function withoutScripts(bytes: Buffer): string | undefined {
  const label = /^<\?xml[^>]{0,99}encoding=["']([\w-]+)/.exec(bytes.toString("latin1", 0, sniffedBytes))?.[1];
  const decoded = decode(bytes, { ofCommand: label });
  const xml = "text" in decoded ? withoutDoctype(decoded.text) : undefined;
  if (xml === undefined) return undefined;

  const parts: string[] = [];
  /** For each open element, whether it is kept. */
  const open: boolean[] = [];
  const handlers: ConstructorParameters<typeof Parser>[0] = {
    onopentag(name, attributes) {
      const isKept = open.at(-1) !== false && isHarmlessElement(name, attributes);
      if (open.push(isKept) > deepest) parser.pause();
      const kept = Object.entries(attributes).filter((attribute) => isHarmlessAttribute(name, ...attribute));
      if (isKept) parts.push(`<${name}${kept.map(([key, value]) => ` ${key}="${escapeHtml(value)}"`).join("")}>`);
    },
    ontext(text) {
      if (open.at(-1)) parts.push(escapeHtml(text));
    },
    onclosetag(name) {
      if (open.pop()) parts.push(`</${name}>`);
    },
  };
  const parser = new Parser(handlers, { xmlMode: true });
  parser.end(xml);
  return open.length > 0 ? undefined : `${parts.join("")}\n`;
}

/** A doctype can give elements attributes that they don't show. Its entities, which Illustrator uses, are put in place. */
function withoutDoctype(xml: string): string | undefined {
  const subset = /<!DOCTYPE[^[>]{0,500}\[/.exec(xml);
  const ending = subset && /\]\s{0,99}>/.exec(xml.slice(subset.index));
  if (!subset || !ending) return xml;
  const end = subset.index + ending.index + ending[0].length;
  const declared = xml.slice(subset.index, end).matchAll(/<!ENTITY\s+([\w.-]{1,99})\s+(["'])(.{0,2000}?)\2/gs);
  const entities = new Map(Array.from(declared, ([, name, , value]) => [name, value]));
  let size = xml.length;
  const expanded = xml.slice(end).replace(/&([\w.-]{1,99});/g, (reference, name: string) => {
    const value = entities.get(name) ?? reference;
    size += value.length - reference.length;
    return size > limits.fileSize ? "" : value;
  });
  return size > limits.fileSize ? undefined : expanded;
}

const plainName = /^[\p{L}_][\p{L}\p{N}_.:-]*$/u;
const activeElement = new RegExp(`(?:^|:)(?:${activeElements})$`, "i");
const eventName = /(?:^|:)on/i;

/** An animation can set a handler or an address. */
function isHarmlessElement(name: string, { attributeName = "" }: Record<string, string>): boolean {
  const isSetter = eventName.test(attributeName.trim()) || /href/i.test(attributeName);
  return plainName.test(name) && !activeElement.test(name) && !isSetter;
}

function isHarmlessAttribute(element: string, name: string, value: string): boolean {
  const address = squeezed(value);
  // What an image shows cannot run a script, wherever it comes from.
  const bringsDocument =
    /(?:href|base)$/i.test(name) && /data:/i.test(address) && !/(?:^|:)(?:fe)?image$/i.test(element);
  const isHandler = eventName.test(name) && !name.startsWith("xmlns:");
  return plainName.test(name) && !isHandler && !scriptAddress.test(address) && !bringsDocument;
}
