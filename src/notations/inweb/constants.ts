// The first line of an `@d`, `@default` or `@e`.
import type { CodeLine, Constant } from "../../model/chunk.ts";
import { type Diagnostic, type LinePosition, warning } from "../../model/diagnostic.ts";

export type DraftConstant = Constant & { readonly value: CodeLine[] };

/** `rest` is what follows the marker on `line`. */
export function startConstant(
  kind: Constant["kind"],
  line: string,
  rest: string,
  position: LinePosition,
  diagnostics: Diagnostic[],
): DraftConstant {
  const [head = "", name = rest, parameters] = /^([^\s(]+)(\([^)]*\))?\s*/.exec(rest) ?? [];
  let text = rest.slice(head.length);
  if (kind === "enumerate") {
    const start = /^from\s+(\S+)/.exec(text)?.[1];
    if (!start && text !== "" && !/^\/[/*]/.test(text)) {
      const hint = `write @e ${name} from ${text} to start a family, or @d for a plain constant`;
      diagnostics.push(warning(`this @e has a value, so it is read as @d`, position, hint));
      return startConstant("define", line, rest, position, diagnostics);
    }
    text = start ?? "";
  }
  const value = text === "" ? [] : [{ line: position.line, text, offset: line.lastIndexOf(text) }];
  return { kind, name, parameters, value, position };
}
