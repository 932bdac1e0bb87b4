// The first line of an `@d`, `@default` or `@e`.
import type { CodeLine, Constant } from "../../model/chunk.ts";
import { type Diagnostic, error, type LinePosition } from "../../model/diagnostic.ts";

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
      diagnostics.push(error(`unexpected "${text}" after ${name}`, position, `write @e ${name} from 1, or use @d`));
    }
    text = start ?? "";
  }
  const value = text === "" ? [] : [{ line: position.line, text, offset: line.lastIndexOf(text) }];
  return { kind, name, parameters, value, position };
}
