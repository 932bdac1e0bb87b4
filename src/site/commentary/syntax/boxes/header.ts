// What the line that opens a `:::` or `///` box asks for.
import { readItems } from "../../../../notations/common/attributes.ts";
import { type Admonition, isKnownKind } from "./kinds.ts";

export interface BoxHeader extends Admonition {
  readonly id?: string;
}

/**
 * Takes VitePress' `tip Title {open}`, Docusaurus' `tip[Title]`, PyMdown's `tip | Title`, MyST's `{tip} Title` and
 * Pandoc's `{#id .callout-tip title="Title"}`.
 */
export function readBoxHeader(info: string): BoxHeader {
  const [, name = "", rest = info] = /^(?:\{(?=[\w-]+\}))?([\w.-]+)\}?(.*)$/.exec(info) ?? [];
  const [, words = "", list = ""] = /^(.*?)(?:\{([^{}]*)\})?$/.exec(rest.replace(/ :+$/, "").trim()) ?? [];
  const { id, classes, values } = readItems(list);
  const names = [name, ...classes].filter(Boolean).map((each) => each.replace(/^callout-/, ""));
  const kind = (name ? names[0] : names.find(isKnownKind)) ?? names[0] ?? "";
  const written = words.replace(/^\s*\|/, "").replace(/^\[(.*)\]\s*$/, "$1");
  const title = classes.includes("no-title") ? "" : written.trim() || values.get("title");
  const collapse = values.get("collapse") ?? values.get("collapsible");
  const isOpen = classes.includes("open") || values.get("collapse") === "false";
  return { id, kind, title, fold: kind === "details" || collapse ? (isOpen ? "open" : "closed") : undefined };
}

/** PyMdown's and MyST's options, on the lines under the opening one. */
export function withOption(header: BoxHeader, line: string): (BoxHeader & { readonly selected?: boolean }) | undefined {
  const [, key, value = ""] =
    /^:?(type|open|select|selected|new|attrs|class|sync|markdown):(?: +(.*))?$/.exec(line) ?? [];
  if (key === "type") return { ...header, kind: value.trim(), title: header.title ?? "" };
  if (key === "open") return { ...header, fold: /false/i.test(value) ? "closed" : "open" };
  if (key?.startsWith("select")) return { ...header, selected: !/false/i.test(value) };
  return key === undefined ? undefined : header;
}
