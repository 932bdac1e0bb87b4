// Small helpers for names, paths and patterns.
import { relative, sep } from "node:path";
import { attempt } from "./attempt.ts";

/** A name or path, without the differences that people don't see or that file systems disagree on. */
export function folded(name: string): string {
  return name.normalize().toLowerCase();
}

/** The way from a folder to a file, with forward slashes. */
export function nameIn(folder: string, file: string): string {
  const rest = sep === "/" && folder !== "" && file.startsWith(`${folder}/`) ? file.slice(folder.length + 1) : "";
  // `relative` is slow, and mostly has only to take the folder off.
  if (!/(?:^|\/)\.{0,2}(?:\/|$)/.test(rest)) return rest;
  return relative(folder, file).replaceAll(sep, "/");
}

export function quoteForRegExp(text: string): string {
  return text.replace(/[\\^$.*+?()[\]{}|/]/g, "\\$&");
}

/** An address without its percent escapes, if they are sound. */
export function decoded(address: string): string {
  return attempt(() => decodeURIComponent(address)) ?? address;
}

/** How many characters, or lines, the two start with alike. */
export function commonStart(one: ArrayLike<string>, other: ArrayLike<string>): number {
  let length = 0;
  while (length < one.length && one[length] === other[length]) length++;
  return length;
}

export function commonEnd(one: ArrayLike<string>, other: ArrayLike<string>): number {
  let length = 0;
  while (length < one.length && one[one.length - 1 - length] === other[other.length - 1 - length]) length++;
  return length;
}

export function joinLines(lines: readonly { readonly text: string }[]): string {
  return lines.map(({ text }) => text).join("\n");
}

/**
 * The first of the lines from `start` up to `end` that matches, or else `end`. The pattern is neither global nor sticky.
 * Passes over a whole program spend their time here, in one small loop that V8 soon optimises for them all.
 */
export function nextMatch(texts: readonly string[], pattern: RegExp, start: number, end: number): number {
  let line = start;
  while (line < end && !pattern.test(texts[line] as string)) line++;
  return line;
}

/** Text, and the source line on which it starts. */
export interface NumberedText {
  readonly text: string;
  readonly line: number;
}

export function isHttpUrl(text: string): boolean {
  return /^https?:\/\//i.test(text) && URL.canParse(text);
}

/** Offsets in a text. The end is just past the last character. */
export interface TextRange {
  readonly start: number;
  readonly end: number;
}

/** Trimmed, and with one space for each run of white space. */
export function oneLine(text: string): string {
  return text.trim().replace(/\s{2,}|[^\S ]/g, " ");
}
