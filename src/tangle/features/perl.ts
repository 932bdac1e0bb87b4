// Decides which expansions become blocks in Perl.
import { CodeAbove } from "../../languages/context.ts";
import type { Definition } from "../../link/linked.ts";
import { quoteForRegExp } from "../../model/text.ts";
import { type Brackets, longestLine, type UseSite } from "../shaping.ts";
import { isBlank } from "../white-space.ts";

const block: Brackets = ["{\n", "\n}"];

/** How far up to look for the end of the statement before. */
const mostLinesBack = 50;

export function perlBlock(site: UseSite): Brackets | undefined {
  if (site.before.length > longestLine) return undefined;
  return followsCondition(site.before) || isScopedStatement(site) ? block : undefined;
}

function followsCondition(before: string): boolean {
  const head = before.trim().replace(/^\}\s*/, "");
  return head === "else" || (head.endsWith(")") && /^(?:if|elsif|unless|while|until|for|foreach)\b/.test(head));
}

/**
 * Inweb makes a block of every chunk, so its authors count on `my` and `local` ending with the chunk. They show it by
 * writing in its classic notation, or by putting a semicolon after a chunk that has its own.
 */
function isScopedStatement({ user, used, above, before, after }: UseSite): boolean {
  const isClassic = (user.section.conventions.chunkDelimiters || [])[0] === "@<";
  const startsStatement = isBlank(before) || /[;{}]\s*$/.test(before);
  if (!startsStatement || !(/^\s*;/.test(after) || (isClassic && isBlank(after)))) return false;
  const previous = above.texts.slice(-mostLinesBack).findLast((text) => !/^\s*(?:#|$)/.test(text)) ?? ";";
  if (isBlank(before) && !/[;{}]\s*(?:#.*)?$/.test(previous)) return false;

  const code = codeOf(used);
  if (!/[;}]$/.test(code) || /^(?:else|elsif)\b/.test(code)) return false;
  const outermost = outsideBlocks(code);
  if (outermost === undefined || /\b(?:package|use|no|our)\b/.test(outermost)) return false;
  const declared = [...outermost.matchAll(/\b(?:my|state)\s*(\([^()]*\)|[$@%]\w+)/g)].flatMap(
    ([, names = ""]) => names.match(/[$@%]\w+/g) ?? [],
  );
  // A variable that hides none is left in view: a block could only keep it from code that needs it.
  const hidesOne = declared.some((name) => {
    const mention = new RegExp(`${quoteForRegExp(name)}\\b`);
    return above.texts.some((text) => mention.test(text));
  });
  return hidesOne || /\blocal\b/.test(outermost);
}

/** With its strings and comments masked, and a statement for each use that stands alone. */
function codeOf({ pieces }: Definition): string {
  let above = CodeAbove.empty("perl");
  const lines = pieces
    .flatMap(({ chunk }) => chunk.lines)
    .map(({ text, uses = [] }) => {
      const line = uses
        .reduceRight((rest, { start, end }) => `${rest.slice(0, start)}x${rest.slice(end)}`, text)
        .replace(/^\s*x\s*$/, "x;");
      const code = above.masked(line);
      above = above.followedBy(line);
      return code;
    });
  return lines
    .join("\n")
    .replace(/["\s]+$/, "")
    .trim();
}

/** Gives nothing if the braces don't balance. */
function outsideBlocks(code: string): string | undefined {
  let depth = 0;
  let outside = "";
  for (const part of code.split(/([{}])/)) {
    depth += part === "{" ? 1 : part === "}" ? -1 : 0;
    if (depth < 0) return undefined;
    if (depth === 0) outside += part;
  }
  return depth === 0 ? outside : undefined;
}
