// Prints diagnostics, and sets the exit status by them.
import { isAbsolute, relative, sep } from "node:path";
import { styleText } from "node:util";
import { type Diagnostic, hasErrors, type Position } from "../model/diagnostic.ts";

export const exitStatus = { errors: 1, usage: 2 } as const;

const excerptWidth = 160;

/** Prints to standard error. Any error among them makes the exit status 1. */
export function report(diagnostics: readonly Diagnostic[]): void {
  printDiagnostics(diagnostics);
  if (hasErrors(diagnostics)) process.exitCode = exitStatus.errors;
}

/** Prints a result and its diagnostics to standard output, and sets the exit status as `report` does. */
export function reportAsJson(result: object, diagnostics: readonly Diagnostic[]): void {
  const flat = diagnostics.map(({ severity, message, position, excerpt, hint }) => {
    const { file, line, column = line && 1 } = position ?? {};
    return { severity, message, file: file && shownPath(file), line, column, excerpt, hint };
  });
  console.log(JSON.stringify({ ...result, diagnostics: flat }, undefined, 2));
  if (hasErrors(diagnostics)) process.exitCode = exitStatus.errors;
}

export function printDiagnostics(diagnostics: readonly Diagnostic[]): void {
  if (diagnostics.length > 0) process.stderr.write(diagnostics.map(formatDiagnostic).join(""));
}

/** Prints to standard output, unless there is nothing to say. */
export function printLines(lines: readonly string[]): void {
  if (lines.length > 0) console.log(printable(lines.join("\n")));
}

/** A path as the user would type it here. */
export function shownPath(path: string): string {
  if (!isAbsolute(path)) return path;
  const fromHere = relative(process.cwd(), path) || ".";
  return fromHere.startsWith(`..${sep}..${sep}`) ? path : fromHere;
}

export function counted(count: number, noun: string): string {
  // `toLocaleString` takes 15 ms to load its tables.
  return `${String(count).replace(/\B(?=(\d{3})+$)/g, ",")} ${noun}${count === 1 ? "" : "s"}`;
}

/** Text from a web must not be able to steer the terminal. */
export function printable(text: string): string {
  return text.replace(/[^\P{Cc}\t\n]/gu, "\ufffd");
}

function formatDiagnostic({ severity, message, position, excerpt, hint }: Diagnostic): string {
  const label = paint(severity === "error" ? "red" : "yellow", `${severity}:`);
  const lines = [`${position ? `${paint("bold", placeOf(position))} ` : ""}${label} ${printable(message)}`];
  if (excerpt !== undefined) lines.push(...underlined(printable(excerpt), position?.column ?? 1));
  if (hint) lines.push(`  ${paint("cyan", "hint:")} ${printable(hint).replaceAll("\n", "\n  ")}`);
  return `${lines.join("\n")}\n`;
}

function placeOf({ file, line, column = 1 }: Position): string {
  return `${printable(shownPath(file))}:${line === undefined ? "" : `${line}:${column}:`}`;
}

function underlined(line: string, column: number): string[] {
  const from = column > excerptWidth ? column - excerptWidth / 2 : 0;
  const gap = line.slice(from, column - 1).replace(/[^\t]/gu, " ");
  return [`  ${line.slice(from, from + excerptWidth)}`, `  ${gap}${paint("green", "^")}`];
}

function paint(style: "red" | "yellow" | "green" | "cyan" | "bold", text: string): string {
  return process.stderr.isTTY && !process.env.NO_COLOR ? styleText(style, text, { validateStream: false }) : text;
}
