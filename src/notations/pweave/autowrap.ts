// Pweave's `autowrap` processor. It runs nothing, so it is done on reading.
import { quoteForRegExp } from "../../model/text.ts";

/** With `emph_wrapped=cat#dog`, turns `cat` into `\emph{cat}`, and `!!cat` into `cat`. */
export function autowrap(text: string, options: ReadonlyMap<string, string>): string {
  const delimiter = options.get("list_delimiter") || "#";
  const sparing = options.get("escape_delimiter") || "!!";
  const commands = new Map<string, string>();
  for (const [key, list] of options) {
    const fragments = key.endsWith("_wrapped") ? dollars(list).split(delimiter).filter(Boolean) : [];
    for (const fragment of fragments) commands.set(fragment, key.slice(0, -"_wrapped".length));
  }
  if (commands.size === 0) return dollars(text);
  const longestFirst = [...commands.keys()].sort((one, other) => other.length - one.length);
  const pattern = new RegExp(`(${quoteForRegExp(sparing)})?(${longestFirst.map(quoteForRegExp).join("|")})`, "g");
  return dollars(text).replace(pattern, (_, spared: string | undefined, fragment: string) =>
    spared ? fragment : `\\${commands.get(fragment)}{${fragment}}`,
  );
}

function dollars(text: string): string {
  return text.split("$$").join("$");
}
