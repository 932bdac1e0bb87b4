// A block of code in commentary, with all that its fence says about it.
import { stripVTControlCharacters } from "node:util";
import type { Token } from "markdown-it";
import { type FenceInfo, readFenceInfo } from "./info.ts";

export interface Extract extends FenceInfo {
  readonly code: string;
  /** For code that comes from a file. */
  readonly fileName?: string;
  /** Where the title leads. */
  readonly href?: string;
}

/** Inweb's authors set an extract off with a tab, which its box makes needless. */
function withoutTabMargin(code: string): string {
  return code.startsWith("\t") && !/^[^\t\n]/m.test(code) ? code.replace(/^\t/gm, "") : code;
}

/** A token's `meta` overrides what its `info` says. */
export function extractOf({ content, info, meta }: Pick<Token, "content" | "info" | "meta">): Extract {
  const code = withoutTabMargin(stripVTControlCharacters(content).replace(/\n$/, ""));
  return { ...readFenceInfo(info), code, ...meta };
}
