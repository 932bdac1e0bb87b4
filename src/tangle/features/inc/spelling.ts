// Respells what InC adds within a line: `Namespace::name`, and `I"..."` literals.

import { Lexer, type Literal } from "../../../languages/lexer.ts";
import { remember } from "../../../model/collections.ts";

/** The foundation module calls this by name. Inweb 7's wrote `[[textliterals]]` instead. */
const register = "Inweb_InC_register_I_literals";

const mayHaveLiterals = /I"|\[\[textliterals/;
const wordCharacter = /\w/;
const colons = /(\w)::(?=[A-Za-z_])/g;

/** This reaches into plain strings too: programs that write InC's own output rely on it. */
function withoutColons(text: string): string {
  return text.replace(colons, "$1__");
}

function respelt(code: string): string {
  const plain = code.includes("::") ? withoutColons(code) : code;
  return code.includes("[[") ? plain.replace(/^(\s*)\[\[textliterals\]\]/, `$1${register}()`) : plain;
}

export class IncSpelling {
  /** From each literal, as a C string, to the variable that holds it. */
  readonly #literals = new Map<string, string>();
  /** What `Str::literal` takes: Inweb 7's took wide characters. */
  prefix = "U";

  /** Rewrites the lines in place. */
  respell(lines: string[]): void {
    const lexer = new Lexer("inc");
    for (let index = 0; index < lines.length; index++) {
      const text = lines[index] as string;
      const hasColons = text.includes("::");
      if (hasColons && text.includes("Str::literal(wchar_t")) this.prefix = "L";
      if (mayHaveLiterals.test(text)) lines[index] = this.#withLiterals(text, lexer.read(text));
      else {
        lexer.skip(text);
        if (hasColons) lines[index] = withoutColons(text);
      }
    }
  }

  #withLiterals(text: string, literals: readonly Literal[]): string {
    let result = "";
    let from = 0;
    for (const { start, end, opening } of literals) {
      if (opening !== '"' || text[start - 1] !== "I" || wordCharacter.test(text.charAt(start - 2))) continue;
      result += respelt(text.slice(from, start - 1)) + this.#variableFor(text.slice(start, end));
      from = end;
    }
    return result + respelt(text.slice(from));
  }

  #variableFor(literal: string): string {
    return remember(this.#literals, literal, () => `TL_IS_${this.#literals.size}`);
  }

  declarations(): string[] {
    const variables = [...this.#literals.values()].map((name) => `struct text_stream *${name} = 0;`);
    return variables.concat(`void ${register}(void);`);
  }

  registration(): string[] {
    const lines = [`void ${register}(void) {`];
    this.#literals.forEach((name, literal) => {
      lines.push(`\t${name} = Str__literal(${this.prefix}${literal});`);
    });
    return lines.concat("}");
  }
}
