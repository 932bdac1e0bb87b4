// Options that several commands share.
import { type Command, InvalidArgumentError } from "commander";
import { encodingNamed } from "../files/encodings.ts";
import { isHttpUrl } from "../model/text.ts";
import { notations } from "../notations/index.ts";

export const webArgument = ["[web]", "a folder, contents file, colony file or single-file web", "."] as const;

export function withReadingOptions(command: Command): Command {
  return command
    .option("--notation <name>", "read the web in this notation", notationName)
    .option("--encoding <name>", "read files that are not UTF-8 in this encoding", encodingName)
    .option("--change <file>", "apply this change file to a CWEB file")
    .option("--home <dir>", "where Org targets that start with ~/ go")
    .option("--import-from <dir>", "also look for modules here (repeatable)", repeated)
    .option("--allow-path <path>", "let the web use this outside, ignored or dot path (repeatable)", repeated);
}

/** Each has a default that the contents file can change. */
export function withOriginOptions(command: Command): Command {
  return command
    .option("--line-directives", "make compilers report places in the web (default: in Inweb's C-like webs)")
    .option("--no-line-directives", "leave them out")
    .option("--source-maps", "write a source map beside each tangled file")
    .option("--no-source-maps", "write none, whatever the contents say");
}

function repeated(value: string, earlier: readonly string[] = []): string[] {
  return [...earlier, value];
}

export function wholeNumber(least: number, most: number): (value: string) => number {
  return (value) => {
    if (/^\d+$/.test(value) && Number(value) >= least && Number(value) <= most) return Number(value);
    throw new InvalidArgumentError(`Give a whole number from ${least} to ${most}.`);
  };
}

export function siteUrl(value: string): string {
  if (isHttpUrl(value)) return value;
  throw new InvalidArgumentError("Give the whole address, such as https://example.org/project/.");
}

function encodingName(value: string): string {
  const encoding = encodingNamed(value);
  if (encoding) return encoding;
  throw new InvalidArgumentError("Give a name that browsers know, such as shift_jis, gbk or windows-1251.");
}

function notationName(value: string): string {
  const names = notations.map(({ name }) => name);
  if (names.includes(value.toLowerCase())) return value.toLowerCase();
  throw new InvalidArgumentError(`The notations are ${names.join(", ")}.`);
}
