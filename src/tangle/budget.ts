// Counts what tangling produces, so that a runaway expansion is refused before it fills the memory.
import { type Diagnostic, error, type Position } from "../model/diagnostic.ts";
import { limits } from "../model/limits.ts";

/** One budget serves all the targets of a web: many large files are as costly as one huge one. */
export class Budget {
  #steps = 0;
  #characters = 0;
  #depth = 0;

  /** Records lines or expansions, and the characters in them. */
  spend(steps: number, characters: number): void {
    this.#steps += steps;
    this.#characters += characters;
  }

  /** Spends at once what is known to lie ahead, if that is more than is left. */
  foresee(steps: number, characters: number): void {
    const isTooMuch = this.#steps + steps > limits.expandedLines || this.#characters + characters > limits.expandedSize;
    if (isTooMuch) this.spend(steps, characters);
  }

  /** Records that expansions are nested this deep. */
  reach(depth: number): void {
    this.#depth = Math.max(this.#depth, depth);
  }

  get exceeded(): boolean {
    return (
      this.#steps > limits.expandedLines || this.#characters > limits.expandedSize || this.#depth > limits.nestingDepth
    );
  }

  /** Names the limit that `subject` passed. */
  refusal(subject: string, position: Position | undefined): Diagnostic {
    const refuse = (limit: number, unit: string, hint: string): Diagnostic =>
      error(`${subject} passes the limit of ${limit.toLocaleString("en")} ${unit}`, position, hint);
    if (this.#depth > limits.nestingDepth) {
      return refuse(limits.nestingDepth, "chunks nested in one another", "use some of the chunks side by side instead");
    }
    const hint = "look for chunks that use another several times: each such level multiplies the size";
    return this.#steps > limits.expandedLines
      ? refuse(limits.expandedLines, "tangled lines and expansions", hint)
      : refuse(limits.expandedSize, "tangled characters", hint);
  }
}
