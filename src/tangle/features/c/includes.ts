// Moves the `#include`s of the standard library to the top.
import { asGenerated, type CDraft } from "./draft.ts";
import type { Condition, Item } from "./outline.ts";

const cHeaders = `assert complex ctype errno fenv float inttypes iso646 limits locale math setjmp signal stdalign stdarg
  stdatomic stdbit stdbool stdckdint stddef stdint stdio stdlib stdnoreturn string tgmath threads time uchar wchar wctype`;
const standardHeaders = new Set(cHeaders.split(/\s+/).map((name) => `${name}.h`));

/** What changes the meaning of the standard headers, and so has to stay above them. */
const configuration =
  /^\s*#\s*(?:(?:define|undef)\s+(?:_\w+_SOURCE\w*|_\w+_BITS|_USE_MATH_DEFINES|__STDC_\w+|_CRT_\w+|NDEBUG)\b|include\s*["<]config\.h)/;

export function configuresLibrary(text: string): boolean {
  return configuration.test(text);
}

/** Gives the items that it has moved or copied. */
export function hoistIncludes(draft: CDraft): Set<Item> {
  const hoisted = new Set<Item>();
  let top = draft.lines.texts[0]?.startsWith("#!") ? 1 : 0;
  let isSettling = false;
  for (const item of draft.outline.items) {
    const line = item.kind === "directive" && draft.lines.at(item.start.line);
    if (!line) continue;
    isSettling ||= configuresLibrary(line.text);
    if (isSettling) {
      top = item.end.line + 1;
      isSettling = item.condition !== undefined;
    } else if (isStandard(line.text) && isOnlyTagged(draft, item.condition)) {
      // A tag may name a constant that is not yet defined at the top, so such a line also stays where it is.
      draft.insert(top, item.condition ? draft.conditional([asGenerated(line)], item.condition) : draft.cut(item));
      if (top === 0) hoisted.add(item);
    }
  }
  return hoisted;
}

/** The headers of C++ are those with no extension. */
function isStandard(text: string): boolean {
  const name = /^\s*#\s*include\s*<([^>]+)>/.exec(text)?.[1];
  return name !== undefined && (standardHeaders.has(name) || /^[a-z_]+$/.test(name));
}

/** Whether all these conditions come from tags. One that the author wrote may depend on anything above it. */
function isOnlyTagged(draft: CDraft, condition: Condition | undefined): boolean {
  for (let level = condition; level; level = level.outer) if (draft.lines.originAt(level.first)) return false;
  return true;
}
