import { usualRules } from "../../model/rules.ts";
import type { Reading, Source } from "../reader.ts";

export function readMarkdownCode(_source: Source): Reading {
  return { rules: usualRules, paragraphs: [], diagnostics: [{ severity: "error", message: "PLACEHOLDER" }] };
}
