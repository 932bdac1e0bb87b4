// What every part of one export shares, and the anchors within its document.
import type { LinkedWeb, Place } from "../../link/linked.ts";
import type { References } from "../../link/references.ts";
import type { Diagnostic } from "../../model/diagnostic.ts";
import type { RunResults } from "../../model/run.ts";
import type { Section } from "../../model/web.ts";
import type { Surroundings } from "../../site/context.ts";
import type { Format } from "./format.ts";

export interface ExportJob {
  readonly format: Format;
  /** Paths in the document are from here. */
  readonly folder: string;
  readonly webs: readonly LinkedWeb[];
  readonly references: References;
  readonly surroundings: Surroundings;
  readonly results: RunResults;
  /** Where the figures that chunks drew are saved, as the document is to name it. */
  readonly figureFolder?: string;
  /** Every section in the document, with its place there. */
  readonly sections: ReadonlyMap<Section, number>;
  readonly diagnostics: Diagnostic[];
  /** How many footnotes there have been. */
  notes: number;
}

/** A section being written, under a heading of this level. */
export interface Setting {
  readonly job: ExportJob;
  readonly linked: LinkedWeb;
  readonly section: Section;
  readonly level: number;
}

/** Nothing, for a section outside the document. */
export function anchorOfSection({ sections }: ExportJob, section: Section | undefined): string | undefined {
  return section && sections.has(section) ? `section-${sections.get(section)}` : undefined;
}

/** Only a paragraph with a label has an anchor. Any other is reached by its section's. */
export function anchorOfPlace(job: ExportJob, { section, paragraph }: Place): string | undefined {
  const anchor = anchorOfSection(job, section);
  return anchor && paragraph.labels?.[0] ? `${anchor}-${paragraph.labels[0].replace(/[^\w]|_/g, "-")}` : anchor;
}
