// Lines that ask for what every page has anyway: an outline, as `[TOC]` does, or mdBook's `{{#title}}`.
import { type BlockRule, textOfLine } from "./context.ts";

const directive = /^(?:\[TOC\]|\[\[_?TOC_?\]\]|\{\{ ?#title [^{}]*\}\})\s*$/i;

export const pageDirective: BlockRule = (state, line) => {
  if (!directive.test(textOfLine(state, line))) return false;
  state.line = line + 1;
  return true;
};
