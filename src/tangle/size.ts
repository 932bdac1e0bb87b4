// Works out the least that each chunk will expand to, without expanding it.
import type { Definition, LinkedWeb } from "../link/linked.ts";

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
    const uses: (Definition | undefined)[] = [];
    for (const { chunk } of definition.pieces) {
      for (const line of chunk.lines) {
        if (line.uses) for (const use of line.uses) uses.push(this.#linked.used.get(use));
        else {
          size.steps++;
          size.characters += line.text.length;
        }
      }
    }
    this.#sizes.set(definition, size);
    return { size, uses: uses.filter((used) => used !== undefined) };
  }
}
