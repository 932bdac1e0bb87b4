// Works out how far up each declaration can safely go.
//
// A declaration may depend on any `#include`, `#define`, class or constant above it. So it stops below the nearest
// of those, unless code higher up mentions it. Code that was in a valid order therefore stays valid.
import { type CDeclaration, mentionsIn } from "./declarations.ts";
import type { CDraft } from "./draft.ts";
import type { Condition, Item } from "./outline.ts";

/** A place for declarations. */
export interface Slot {
  /** They go above this line. */
  readonly line: number;
  readonly condition?: Condition;
  /** The slot that was current when `condition` began. */
  readonly outer?: Slot;
}

export interface CSurvey {
  readonly draft: CDraft;
  readonly items: readonly Item[];
  readonly declarations: ReadonlyMap<Item, CDeclaration>;
  readonly top: Slot;
  /** The macros that are defined above the top slot. */
  readonly constants: string;
}

/** Leaves out the prototypes that the author has already written where they are needed. */
export function findSlots(survey: CSurvey): Map<CDeclaration, Slot> {
  const slotAt = slotsOfItems(survey);
  const firstMentions = findFirstMentions(survey);
  const slots = new Map<CDeclaration, Slot>();
  for (const [item, declaration] of survey.declarations) {
    let first = item;
    for (const name of declaration.names) {
      const mention = firstMentions.get(name);
      if (mention && mention.start.line < first.start.line) first = mention;
    }
    if (declaration.kind === "prototype" && isOwnPrototype(declaration, first, survey.draft)) continue;
    let slot = slotAt.get(first) ?? survey.top;
    while (slot.outer && !isWithin(item.condition, slot.condition)) slot = slot.outer;
    slots.set(declaration, slot);
  }
  return slots;
}

function isOwnPrototype({ names }: CDeclaration, item: Item, draft: CDraft): boolean {
  if (item.kind !== "declaration" || item.body) return false;
  return /\b(\w+)\s*\(/.exec(draft.code(item.start, item.end))?.[1] === names[0];
}

export function isWithin(inner: Condition | undefined, outer: Condition | undefined): boolean {
  if (!outer) return true;
  let level = inner;
  while (level && level !== outer) level = level.outer;
  return level === outer;
}

/** For each item, the slot just below the last barrier above it. */
function slotsOfItems({ draft, items, declarations, top }: CSurvey): Map<Item, Slot> {
  const slots = new Map<Item, Slot>();
  let slot = top;
  let isDue = false;
  for (const item of items) {
    slots.set(item, slot);
    const { condition, end } = item;
    isDue ||= !isWithin(condition, slot.condition) || (!declarations.has(item) && isBarrier(item, draft));
    if (!isDue || !draft.endsItsLine(item)) continue;
    let outer: Slot | undefined = slot;
    while (outer && !(condition && isWithin(condition.outer, outer.condition))) outer = outer.outer;
    slot = { line: end.line + 1, condition, outer };
    isDue = false;
  }
  return slots;
}

function isBarrier(item: Item, draft: CDraft): boolean {
  if (item.kind === "function") return /\b(?:constexpr|consteval)\b/.test(draft.outline.codeAt(item.start.line));
  const code = draft.code(item.start, item.end);
  if (item.kind === "directive") return !/^\s*#\s*(?:if|el|endif)/.test(code);
  return /^[A-Z_\d]+\s*\(|^(?:struct|union)\s+\w+\s*;|\b(?:typedef|using|class|namespace|template|const|constexpr)\b|\{/.test(
    code,
  );
}

/** The first item to need each name, directly or through macros. */
function findFirstMentions({ draft, items, declarations, constants }: CSurvey): Map<string, Item> {
  const macros = new Map<string, string>();
  const define = (code: string): void => {
    for (const [, name = "", body = ""] of code.replaceAll("\\\n", " ").matchAll(/#\s*define\s+(\w+)(.*)/g)) {
      macros.set(name, body);
    }
  };
  define(constants);
  const first = new Map<string, Item>();
  for (const item of items) {
    const code = draft.code(item.start, item.end);
    if (item.kind === "directive") define(code);
    // What a type needs is brought along with it.
    if (item.kind === "directive" || (item.kind === "declaration" && declarations.has(item))) continue;
    const texts = [code];
    for (const text of texts) {
      for (const { name, isPointer, isDeclarator } of mentionsIn(text)) {
        if (first.has(name) || (name.startsWith("struct ") && (isPointer || isDeclarator))) continue;
        first.set(name, item);
        texts.push(macros.get(name) ?? "");
      }
    }
  }
  return first;
}
