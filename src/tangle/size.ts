// Works out the least that each chunk will expand to, without expanding it.
import type { Definition, LinkedWeb } from "../link/linked.ts";
import type { CodeLine } from "../model/chunk.ts";
import { nextWithUses } from "../model/code-lines.ts";

export interface Size {
  /** Lines and expansions. */
  steps: number;
  characters: number;
}

/** Each definition is measured once, however many times it is used. */
export class Sizes {
  readonly #linked: LinkedWeb;
  readonly #sizes = new Map<Definition, Size>();

  constructor(linked: LinkedWeb) {
    this.#linked = linked;
  }

  of(roots: readonly Definition[]): Size {
    const total = { steps: 0, characters: 0 };
    const stack = [{ size: total, uses: [...roots] }];
    for (let top = stack.at(-1); top; top = stack.at(-1)) {
      const used = top.uses.at(-1);
      const known = used && this.#sizes.get(used);
      if (!used) stack.pop();
      else if (!known) stack.push(this.#begin(used));
      else {
        top.uses.pop();
        top.size.steps += known.steps;
        top.size.characters += known.characters;
      }
    }
    return total;
  }

  /** The size of a definition's own lines, and the uses still to be added to it. */
  #begin(definition: Definition): { size: Size; uses: Definition[] } {
    const size = { steps: definition.pieces.length, characters: 0 };
    const uses: Definition[] = [];
    for (const { chunk } of definition.pieces) {
      const { lines } = chunk;
      for (let at = 0; at < lines.length; at++) {
        const end = nextWithUses(lines, at);
        size.steps += end - at;
        size.characters += charactersIn(lines, at, end);
        at = end;
        if (at < lines.length) this.#addUsed(lines[at] as CodeLine, uses);
      }
    }
    this.#sizes.set(definition, size);
    return { size, uses };
  }

  #addUsed({ uses = [] }: CodeLine, definitions: Definition[]): void {
    for (const use of uses) {
      const used = this.#linked.used.get(use);
      if (used) definitions.push(used);
    }
  }
}

function charactersIn(lines: readonly CodeLine[], start: number, end: number): number {
  let characters = 0;
  for (let at = start; at < end; at++) characters += (lines[at] as CodeLine).text.length;
  return characters;
}
