// What every notation's reader is given, and what it gives back.
import type { TargetFile } from "../model/chunk.ts";
import type { Conventions } from "../model/conventions.ts";
import type { Diagnostic, LinePosition } from "../model/diagnostic.ts";
import type { Rules } from "../model/rules.ts";
import type { Paragraph, Section } from "../model/web.ts";

export interface Source {
  /** An absolute path. */
  readonly file: string;
  /** Decoded, with every line break as `\n`. */
  readonly text: string;
  /** The line of the file at which `text` starts. */
  readonly firstLine: number;
  /** The path from the web's folder, with forward slashes. */
  readonly name: string;
  /** The file is the whole web, so its head may hold the web's title and author. */
  readonly alone: boolean;
  readonly language?: string;
  readonly conventions: Conventions;
  /** What the document that imports this one wants before its chunks' names. */
  readonly namespace?: string;
}

export interface Import {
  /** Where it may be, from the importing document's folder, in the order to be tried. */
  readonly paths: readonly string[];
  readonly namespace?: string;
  readonly position: LinePosition;
}

export interface Reading {
  readonly title?: string;
  readonly purpose?: string;
  readonly namespace?: string;
  readonly language?: string;
  /** What the head of a single-file web says about it. Keys are in lower case. */
  readonly metadata?: ReadonlyMap<string, string>;
  /** Where nameless chunks go, when the notation itself says. */
  readonly target?: TargetFile;
  /** Set by loading: see `Section`. */
  readonly shared?: Section["shared"];
  /** Set by loading: the LaTeX file whose macros it has, by its path from this document's folder. */
  readonly master?: string;
  /** Further documents whose chunks this one uses. */
  readonly imports?: readonly Import[];
  readonly rules: Rules;
  /** The notation's own conventions, which those of the web override. */
  readonly conventions?: Conventions;
  readonly paragraphs: readonly Paragraph[];
  readonly diagnostics: readonly Diagnostic[];
}

/** Depends on its argument alone, does no I/O, and never throws. */
export type Reader = (source: Source) => Reading;
