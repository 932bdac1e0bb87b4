// Respells what InC adds within a line: `Namespace::name`, and `I"..."` literals.
import { remember } from "../../../model/collections.ts";
import type { TangledLine } from "../../tangled.ts";
import { Lexer, rewrite } from "../lexer.ts";

/** The foundation module calls this by name. Inweb 7's wrote `[[textliterals]]` instead. */
const register = "Inweb_InC_register_I_literals";

/** This reaches into plain strings too: programs that write InC's own output rely on it. */
function withoutColons(text: string): string {
  return text.replace(/::(?<=\w::)(?=[A-Za-z_])/g, "__");
}

export class Spelling {
  /** From each literal, as a C string, to the variable that holds it. */
  readonly #literals = new Map<string, string>();
  /** What `Str::literal` takes: Inweb 7's took wide characters. */
  #prefix = "U";

  respell(lines: readonly TangledLine[]): TangledLine[] {
    const lexer = new Lexer("inc");
    return lines.map((line) => {
      const hasColons = line.text.includes("::");
      if (hasColons && line.text.includes("Str::literal(wchar_t")) this.#prefix = "L";
      if (!/I"|\[\[textliterals/.test(line.text)) {
        lexer.skip(line.text);
        return hasColons ? { text: withoutColons(line.text), origin: line.origin } : line;
      }
      const stretches = lexer.read(line.text);
      // A literal's stretch is widened to take in its I.
      const widened = stretches.map((stretch) => {
        const isLiteral =
          stretch.opening === '"' && /(?:^|\W)I$/.test(line.text.slice(Math.max(0, stretch.start - 2), stretch.start));
        return isLiteral ? { ...stretch, start: stretch.start - 1, opening: 'I"' } : stretch;
      });
      const text = rewrite(
        line.text,
        widened,
        (part, { opening }) => (opening === 'I"' ? this.#variableFor(part.slice(1)) : withoutColons(part)),
        (code) => withoutColons(code).replaceAll("[[textliterals]]", `${register}()`),
      );
      return { text, origin: line.origin };
    });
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
      text: `\t${name} = Str__literal(${this.#prefix}${literal});`,
    }));
    return [{ text: `void ${register}(void) {` }, ...assignments, { text: "}" }];
  }
}
