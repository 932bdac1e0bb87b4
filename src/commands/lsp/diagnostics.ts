// Gathers what each stage and each language's server has found, and publishes it file by file.
import { DiagnosticSeverity, type Range, type Diagnostic as Shown } from "vscode-languageserver";
import type { Opened } from "../../build.ts";
import { withPlainBreaks } from "../../files/decode.ts";
import { addTo, remember } from "../../model/collections.ts";
import type { Diagnostic } from "../../model/diagnostic.ts";
import { review } from "../review.ts";
import { distinct, rangeOn } from "./places.ts";

export interface Finding {
  readonly file: string;
  /** The file's, when this was found. */
  readonly text: string | undefined;
  readonly diagnostic: Shown;
}

export function findingsOf(diagnostics: readonly Diagnostic[], { files, webs }: Opened): Finding[] {
  return review(diagnostics, files).map(({ severity, message, hint, position, excerpt = "" }) => {
    const file = position?.file ?? webs[0]?.web.path ?? "";
    const text = files.texts.get(file);
    const diagnostic = {
      range: rangeOfFault(
        (position?.line ?? 1) - 1,
        position?.column,
        position?.line ? excerpt : (text?.split("\n", 1)[0] ?? ""),
      ),
      severity: severity === "error" ? DiagnosticSeverity.Error : DiagnosticSeverity.Warning,
      message: hint ? `${message}\n${hint}` : message,
      source: "weave",
    };
    return { file, text, diagnostic };
  });
}

/** What is in paired marks, such as a use or a cross-reference, or else one word. */
const marked = /^(?:\{\{.*?\}\}|<<.*?>>|@<.*?@>|\/\/\S.*?\/\/|\[\[.*?\]\]|\S*)/;

/** A diagnostic has only a start. Without a column, it is about its whole line. */
function rangeOfFault(line: number, column: number | undefined, text: string): Range {
  if (column === undefined) return rangeOn(line, Math.max(0, text.search(/\S/)), text.trimEnd().length);
  return rangeOn(line, column - 1, column - 1 + (marked.exec(text.slice(column - 1))?.[0].length ?? 0));
}

export class Board {
  /** By web, and then by who found them. */
  readonly #posted = new Map<string, Map<string, readonly Finding[]>>();
  /** By file, as JSON. */
  readonly #published = new Map<string, string>();
  readonly #textOf: (file: string) => string | undefined;
  readonly #send: (file: string, diagnostics: Shown[]) => Promise<void>;

  /** `textOf` gives the editor's text of a file that is open. */
  constructor(textOf: (file: string) => string | undefined, send: (file: string, found: Shown[]) => Promise<void>) {
    this.#textOf = textOf;
    this.#send = send;
  }

  /** Takes the place of what this finder found before. */
  post(web: string, finder: string, findings: readonly Finding[]): Promise<void> {
    remember(this.#posted, web, () => new Map()).set(finder, findings);
    return this.#publish();
  }

  clear(web: string): void {
    if (this.#posted.delete(web)) void this.#publish();
  }

  /** Has a file's diagnostics sent with the next, even if they are the same or none: an editor may be waiting. */
  renew(file: string): void {
    this.#published.set(file, "");
  }

  async #publish(): Promise<void> {
    const byFile = new Map<string, Finding[]>(Array.from(this.#published.keys(), (file) => [file, []]));
    for (const finders of this.#posted.values()) {
      for (const finding of [...finders.values()].flat()) addTo(byFile, finding.file, finding);
    }
    const sending = Array.from(byFile, ([file, findings]) => {
      const diagnostics = distinct(carriedOver(findings, this.#textOf(file)));
      const json = JSON.stringify(diagnostics);
      const isNews = json !== this.#published.get(file);
      if (diagnostics.length > 0) this.#published.set(file, json);
      else this.#published.delete(file);
      return isNews ? this.#send(file, diagnostics) : undefined;
    });
    await Promise.all(sending);
  }
}

/** Until a slower finder has caught up, its diagnostics move with their lines. Those on edited lines go. */
function carriedOver(findings: readonly Finding[], editorText: string | undefined): Shown[] {
  const now = editorText && findings.length > 0 ? withPlainBreaks(editorText) : editorText;
  const changes = new Map<string, ChangedLines>();
  return findings.flatMap(({ text, diagnostic }) => {
    if (text === undefined || now === undefined || text === now) return diagnostic;
    const { first, last, shift } = remember(changes, text, () => changedLines(text, now));
    const { start, end } = diagnostic.range;
    if (end.line < first) return diagnostic;
    if (start.line <= last) return [];
    const range = { start: { ...start, line: start.line + shift }, end: { ...end, line: end.line + shift } };
    return { ...diagnostic, range };
  });
}

/** The lines of the old text that differ, and how far those below them have moved. */
interface ChangedLines {
  readonly first: number;
  readonly last: number;
  readonly shift: number;
}

function changedLines(then: string, now: string): ChangedLines {
  const [old, fresh] = [then.split("\n"), now.split("\n")];
  const shift = fresh.length - old.length;
  let [first, last] = [0, old.length - 1];
  while (first <= last && old[first] === fresh[first]) first++;
  while (last >= first && last + shift >= first && old[last] === fresh[last + shift]) last--;
  return { first, last, shift };
}
