// Converts reStructuredText.
//
// The libraries don't serve: rst-compiler throws on an unknown directive or role and on an unfinished table, and
// restructured reads neither tables nor link targets.
import type { Converter } from "../converter.ts";
import { dedented } from "../lines.ts";
import { writeBlocks } from "./blocks.ts";
import type { Rst } from "./rst.ts";

export const convertRst: Converter = (conversion) => {
  const rst: Rst = {
    ...conversion,
    adornments: [],
    targets: new Map(),
    anonymousTargets: [],
    substitutions: new Map(),
    notes: new Map(),
    counts: new Map(),
    waitingLabels: [],
    depth: 0,
    writeBlocks: (lines) => writeBlocks(rst, lines),
  };
  return ({ text, position }) => writeBlocks(rst, dedented(text.split("\n")), position.line);
};
