// Which file a block is tangled to, and with what mode.
import { basename, posix } from "node:path";
import { findLanguage } from "../../languages/index.ts";
import type { TargetFile } from "../../model/chunk.ts";
import type { Complain } from "../../model/diagnostic.ts";
import type { Source } from "../reader.ts";
import type { HeaderArguments } from "./header-arguments.ts";

/** What `:tangle yes` gives once Org's support for a language is loaded. Any other language's name is its extension. */
const extensions = new Map(
  Object.entries({ clojurescript: "cljs", D: "d", fortran: "F90", LilyPond: "ly", maxima: "max", processing: "pde" }),
);
const withUsualExtension = /^(e(macs-)?lisp|C\+\+|clojure|haskell|julia|latex|ocaml|perl|python|ruby)$/;

/** Its path is from the document's folder, or starts with `~/`. */
export function targetOf(
  language: string,
  { values }: HeaderArguments,
  source: Source,
  warn: Complain,
): TargetFile | undefined {
  const written = values.get("tangle");
  if (!written || written === "no") return undefined;
  const extension = withUsualExtension.test(language)
    ? findLanguage(language)?.extensions[0]
    : extensions.get(language);
  const path = written === "yes" ? `${basename(source.file).replace(/\.\w+$/, "")}.${extension ?? language}` : written;
  const mode = modeOf(values.get("tangle-mode"), warn) ?? (values.get("shebang") ? 0o755 : undefined);
  if (path.startsWith("~/")) return { path: `~/${posix.normalize(path.slice(2))}`, mode, outside: "home" };
  const normal = posix.normalize(path);
  return { path: normal, mode, outside: /^(?:[/~]|\.\.\/|[a-z]:)/i.test(normal) ? "elsewhere" : undefined };
}

/** Reads `#o755`, `o755`, `rwxr-xr-x`, `u+x`, or a number in decimal. */
function modeOf(written: string | undefined, warn: Complain): number | undefined {
  if (!written) return undefined;
  if (/^#?o[0-7]{3}$/.test(written)) return Number.parseInt(written.slice(-3), 8);
  if (/^([r-][w-][x-]){3}$/.test(written)) return Number.parseInt(written.replace(/\w/g, "1").replaceAll("-", "0"), 2);
  if (/^\d+$/.test(written) && Number(written) <= 0o777) return Number(written);
  const clauses = written.split(",");
  if (clauses.every((clause) => /^[ugoa]*[-+=][rwx]*$/.test(clause))) return clauses.reduce(withClause, 0o644);
  warn(`":tangle-mode ${written}" is not a file mode, and is ignored`, "write it as in :tangle-mode o755");
  return undefined;
}

/** As `chmod` would change a mode. */
function withClause(mode: number, clause: string): number {
  const [who = "", what = ""] = clause.split(/[-+=]/);
  const sum = (letters: string, bits: Record<string, number>): number =>
    [...letters].reduce((all, letter) => all | (bits[letter] ?? 0), 0);
  const people = sum(who || "a", { u: 0o700, g: 0o070, o: 0o007, a: 0o777 });
  const rights = people & sum(what, { r: 0o444, w: 0o222, x: 0o111 });
  if (clause.includes("-")) return mode & ~rights;
  return (clause.includes("=") ? mode & ~people : mode) | rights;
}
