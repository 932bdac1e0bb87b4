// Inference rules, as the packages mathpartir, proof and semantic write them. KaTeX has none, so each is a fraction.
import type { TexInput } from "./input.ts";

export const inferenceCommands = "inferrule infer inference";

/** Reads a rule's arguments, and gives it as a formula. */
export function inferenceRule(input: TexInput, command: string): string {
  const isStarred = input.take(/[*=]/y) === "*";
  input.skipSpace();
  const before = input.optional();
  const [first, second] = [input.argument(), input.argument()];
  const option = command === "inference" ? (before ?? input.optional()) : before;
  // Only proof's \infer has the conclusion first, and a formula for its name.
  const [premises, conclusion] = command === "infer" ? [second, first] : [first, second];
  const name = isStarred && command === "inferrule" ? keyedName(option) : option;
  const label = name === undefined ? "" : command === "infer" ? `\\;{${name}}` : `\\;\\text{${name}}`;
  return `\\dfrac{${sideBySide(premises)}}{${sideBySide(conclusion)}}${label}`;
}

/** The starred form takes settings, such as `right=App`. */
function keyedName(settings: string | undefined): string | undefined {
  return /(?:^|,)\s*(?:left|right|lab|before)\s*=([^,]*)/i.exec(settings ?? "")?.[1];
}

/** The marks that part premises mean something else in an array. */
function sideBySide(premises: string): string {
  return premises.includes("\\begin") ? premises : premises.replace(/\\\\|\\and\b|(?<!\\)&/g, "\\qquad ");
}
