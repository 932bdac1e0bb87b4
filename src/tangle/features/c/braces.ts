// Decides which expansions become blocks: those that stand where a statement, or a function's body, would.

import { Lexer, masked } from "../../../languages/lexer.ts";
import type { Definition } from "../../../link/linked.ts";
import { remember } from "../../../model/collections.ts";
import { type Brackets, longestLine, type UseSite } from "../../shaping.ts";
import { isBlank } from "../../white-space.ts";
import type { CContext } from "./context.ts";
import type { COutline } from "./outline.ts";

export class Braces {
  /** The lines holding nothing but a brace of ours that the syntax could do without. */
  readonly optional = new Set<number>();
  readonly #outline: COutline;
  readonly #lexer: Lexer;
  readonly #isStatements = new Map<Definition, boolean>();

  constructor(outline: COutline) {
    this.#outline = outline;
    this.#lexer = new Lexer(outline.language);
  }

  at({ used, above, before, after }: UseSite): Brackets | undefined {
    if (before.length > longestLine || /^\s*(?:[-+*%&|^<>=?,.()[\]{]|\/(?![/*]))/.test(after)) return undefined;
    // InC is full of macros that are statements without looking like any.
    if (this.#outline.language !== "inc" && !remember(this.#isStatements, used, () => this.#holdsStatements(used))) {
      return undefined;
    }
    this.#outline.catchUp(above.texts);
    const context = this.#outline.contextAfter(before);
    if (!context || !expectsBlock(context)) return undefined;
    if (context.head === "" && isBlank(before)) this.optional.add(above.length);
    // After a block, a semicolon would part an `if` from its `else`, or a `do` from its `while`.
    return ["{\n", "\n}", context.head === "" ? "" : /^[ \t]*;/.exec(after)?.[0]];
  }

  /** As against an expression, or a fragment that opens or closes a block for others. */
  #holdsStatements({ pieces }: Definition): boolean {
    this.#lexer.inside = undefined;
    const lines = pieces.flatMap(({ chunk }) => chunk.lines);
    const code = lines
      .map(({ text, uses = [] }) => {
        let from = 0;
        const parts = uses.map(({ start, end }) => {
          const part = text.slice(from, start);
          from = end;
          return part;
        });
        const withoutUses = [...parts, text.slice(from)].join("@");
        return masked(withoutUses, this.#lexer.read(withoutUses));
      })
      .join("\n")
      .trim();
    let depth = 0;
    for (const [brace] of code.matchAll(/[{}]/g)) {
      depth += brace === "{" ? 1 : -1;
      if (depth < 0) return false;
    }
    const hasAlternatives = /^[ \t]*#[ \t]*el/m.test(code);
    return (depth === 0 || hasAlternatives) && !/^else\b/.test(code) && (code === "" || /[;{]|@$/.test(code));
  }
}

function expectsBlock({ block, head, brackets }: CContext): boolean {
  if (brackets > 0 || /[=?]|\breturn\b/.test(head)) return false;
  if (block?.isCode || /^(?:if|else|for|while|do)\b/.test(head)) return /(?:^|\)|[^:]:|\belse|\bdo)$/.test(head);
  return /^[^()]*\w[\s*&]+[\w:]+\(\)(?: const)?$/.test(head);
}
