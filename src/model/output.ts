// A file that a stage wants written.
import type { Position } from "./diagnostic.ts";

export interface OutputFile {
  /** Relative to the output folder, with forward slashes. */
  readonly path: string;
  readonly content: string | Uint8Array | Copy;
  readonly executable?: boolean;
  /** It is left out, with a warning, if a file that weave did not write is in its place. */
  readonly givesWay?: boolean;
  /** Exact permissions, where the web asks for them. */
  readonly mode?: number;
  /** What in the web asked for it. */
  readonly position?: Position;
}

/** `#![` opens an attribute in Rust, and names no interpreter. */
export function isScript(start: string): boolean {
  return /^#!(?!\[)/.test(start);
}

export interface Copy {
  readonly copyOf: string;
  /** Its SHA-256, if that has just been checked. */
  readonly digest?: string;
}

export function isCopy(content: OutputFile["content"]): content is Copy {
  return typeof content === "object" && "copyOf" in content;
}
