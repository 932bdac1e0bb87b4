// What a converter from one markup to Markdown is given, and what it gives back.
import type { Diagnostic } from "../model/diagnostic.ts";
import type { Commentary, Paragraph } from "../model/web.ts";
import type { Writer } from "./writer.ts";

/** The files round a document, by paths from its folder. One that may not be read counts as missing. */
export interface FileLookup {
  read(path: string): string | undefined;
  has(path: string): boolean;
}

export interface Conversion {
  readonly writer: Writer;
  readonly lookup: FileLookup;
  /** The LaTeX file that inputs this document, by its path from the document's folder. */
  readonly master?: string;
  /** All the document's commentary in this markup. */
  readonly all: readonly Commentary[];
  /** For `title`, `author` and their like, as plain text. */
  readonly metadata: Map<string, string>;
  readonly diagnostics: Diagnostic[];
  /** Whether `[[this]]` is code. */
  readonly quotesCode: boolean;
  readonly paragraphs: readonly Paragraph[];
  /** For a markup in which the names of chunks or the comments in code are written too: see `Conventions`. */
  readonly shownAs: Map<string, string>;
}

/** Gives a function to be called with each commentary in turn. It keeps what stays open across chunks. */
export type Converter = (conversion: Conversion) => (commentary: Commentary) => void;
