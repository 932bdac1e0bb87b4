// What is known of a reST document as it is read, and helpers for its nested blocks.
import { oneLine } from "../../model/text.ts";
import type { Conversion } from "../converter.ts";
import { dedented, endOf, indentOf } from "../lines.ts";
import type { Inline } from "../spans.ts";

export type Lines = readonly string[];

export interface RstTarget {
  readonly address: string;
  /** The heading that it stands before. */
  readonly title?: string;
}

export interface Rst extends Conversion {
  /** The styles of heading, in order of first appearance, which is their order of rank. */
  readonly adornments: string[];
  readonly targets: Map<string, RstTarget>;
  readonly anonymousTargets: string[];
  readonly substitutions: Map<string, readonly Inline[]>;
  /** Footnotes and citations. */
  readonly notes: Map<string, { text?: readonly Inline[]; isCited?: boolean }>;
  readonly counts: Map<string, number>;
  /** Labels that have been read, and belong to whatever comes next. */
  waitingLabels: string[];
  depth: number;
  writeBlocks(lines: Lines): void;
}

/** Reads the block that starts at a line, and gives the line after it; or nothing, if it is of another kind. */
export type RstBlockRule = (rst: Rst, lines: Lines, at: number) => number | undefined;

/** Names match whatever their letter case and spacing. */
export function normalName(name: string): string {
  return oneLine(name).toLowerCase();
}

/** How many times this has been asked before, for things that pair off in order. */
export function nextCount({ counts }: Rst, key: string): number {
  const count = counts.get(key) ?? 0;
  counts.set(key, count + 1);
  return count;
}

/** Unnamed notes pair off with their cues in order. */
export function noteKey(rst: Rst, label: string, side: "cue" | "text"): string {
  return /^[#*]$/.test(label) ? `${label} ${nextCount(rst, label + side)}` : normalName(label);
}

/** The indented lines from `from` on, and where they end. */
export function indentedBlock(lines: Lines, from: number): { body: string[]; end: number } {
  const end = endOf(lines, from, (line) => line === "" || indentOf(line) > 0);
  return { body: dedented(lines.slice(from, end)), end };
}

export function captured(rst: Rst, lines: Lines): Inline[] {
  rst.writer.startCapture();
  rst.writeBlocks(lines);
  return rst.writer.endCapture();
}

export function within(rst: Rst, marker: string, lines: Lines, opening?: string): void {
  rst.writer.enter(marker);
  if (opening) rst.writer.write({ text: `${opening} `, style: { bold: true } });
  rst.writeBlocks(lines);
  rst.writer.leave();
}
