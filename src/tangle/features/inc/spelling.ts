// Respells what InC adds within a line: `Namespace::name`, and `I"..."` literals.

import { Lexer, type Literal } from "../../../languages/lexer.ts";
import { remember } from "../../../model/collections.ts";
import type { TangledLine } from "../../lines.ts";

/** The foundation module calls this by name. Inweb 7's wrote `[[textliterals]]` instead. */
const register = "Inweb_InC_register_I_literals";

/** This reaches into plain strings too: programs that write InC's own output rely on it. */
function withoutColons(text: string): string {
  return text.replace(/::(?<=\w::)(?=[A-Za-z_])/g, "__");
}

export class IncSpelling {
  /** From each literal, as a C string, to the variable that holds it. */
  readonly #literals = new Map<string, string>();
  /** What `Str::literal` takes: Inweb 7's took wide characters. */
  prefix = "U";

  /** Rewrites the lines in place. */
  respell(lines: string[]): void {
    const lexer = new Lexer("inc");
    lines.forEach((text, index) => {
      const hasColons = text.includes("::");
      if (hasColons && text.includes("Str::literal(wchar_t")) this.prefix = "L";
      if (/I"|\[\[textliterals/.test(text)) lines[index] = this.#withLiterals(text, lexer.read(text));
      else {
        lexer.skip(text);
        if (hasColons) lines[index] = withoutColons(text);
      }
    });
  }

  #withLiterals(text: string, literals: readonly Literal[]): string {
    const respelt = (code: string): string =>
      withoutColons(code).replace(/^(\s*)\[\[textliterals\]\]/, `$1${register}()`);
    let result = "";
    let from = 0;
    for (const { start, end, opening } of literals) {
      if (opening !== '"' || text[start - 1] !== "I" || /\w/.test(text.charAt(start - 2))) continue;
      result += respelt(text.slice(from, start - 1)) + this.#variableFor(text.slice(start, end));
      from = end;
    }
    return result + respelt(text.slice(from));
  }

  #variableFor(literal: string): string {
    return remember(this.#literals, literal, () => `TL_IS_${this.#literals.size}`);
  }

  declarations(): TangledLine[] {
    const variables = Array.from(this.#literals.values(), (name) => ({ text: `struct text_stream *${name} = 0;` }));
    return [...variables, { text: `void ${register}(void);` }];
  }

  registration(): TangledLine[] {
    const assignments = Array.from(this.#literals, ([literal, name]) => ({
      text: `\t${name} = Str__literal(${this.prefix}${literal});`,
    }));
    return [{ text: `void ${register}(void) {` }, ...assignments, { text: "}" }];
  }
}
