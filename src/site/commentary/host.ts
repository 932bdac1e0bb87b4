// All that commentary needs from outside its own text.
import type { Position } from "../../model/diagnostic.ts";

export interface ReferenceLink {
  /** Absent when the reference is sound but leads to nothing in this site. */
  readonly href?: string;
  readonly text: string;
  /** Set as code, as for a function's name. */
  readonly code?: boolean;
}

export type AssetFolder = "Figures" | "Downloads" | "Audio" | "Video" | "HTML" | "";

/**
 * What a page includes. A `file` is named from the page's folder, and a `root` from the top of the site. `appended` has
 * no name: it is the definitions, if any, that the site gives to every page.
 */
export interface WantedQuotation {
  readonly kind: "file" | "root" | "chunk" | "tangled" | "appended";
  readonly name: string;
}

export interface Quotation {
  readonly text: string;
  /** What it was read from. */
  readonly file: string;
  /** These are for the web's own code. */
  readonly language?: string;
  readonly title?: string;
  readonly href?: string;
  /** Lines that count in the numbering, as they do on the disk, but are no part of an example. */
  readonly unshown?: readonly number[];
}

/** Its answers are plain data. Those given a position warn by themselves when they give nothing. */
export interface CommentaryHost {
  /** Resolves what stands between the slashes of `//...//`, after any `text -> ` is taken off. */
  reference(target: string, at: Position): ReferenceLink | undefined;
  /** The address of the section with this title, for `[Title]`. */
  section(title: string): string | undefined;
  /** Rewrites an address without a scheme: a section's title or file, a `#label`, or a file to publish. */
  link(address: string, at: Position): string | undefined;
  /** Finds a chunk that prose names. */
  chunk(name: string): { readonly href: string; readonly name: string; readonly number: string } | undefined;
  /** Publishes a file with the site. */
  asset(name: string, folder: AssetFolder, at: Position): { readonly href: string; readonly size: number } | undefined;
  /** The text of a file. */
  include(name: string, folder: AssetFolder, at: Position): string | undefined;
  quote(wanted: WantedQuotation, at: Position): Quotation | undefined;
  /** Highlighted code, as the inside of a `<code>` element. */
  code(text: string, language: string | undefined, at: Position): Promise<string>;
  warn(message: string, at: Position, hint?: string): void;
}
