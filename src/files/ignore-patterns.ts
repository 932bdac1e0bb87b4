// A rough reading of `.gitignore` patterns, which spares an ordinary build from starting git.
// It may suspect a path that git does not ignore, but never clears one that git does.

/** Takes the names along a path, from the top of the work tree. */
export type MayIgnore = (names: readonly string[]) => boolean;

/** Past this many characters, asking git is quicker. */
const longestList = 50_000;

export function mayIgnoreFrom(list: string): MayIgnore | undefined {
  if (list.length > longestList) return () => true;
  const patterns = list
    .split(/\r?\n|^\uFEFF/)
    .filter((line) => /^[^#!]/.test(line))
    .map(partsOf)
    .filter((parts) => parts.length > 0);
  if (patterns.length === 0) return undefined;
  const anyLast = wholeName(patterns.map((parts) => parts.at(-1)).join("|"));
  return (given) => {
    // To git, `?` stands for one byte.
    const names = given.map((name) => (/[^ -~]/.test(name) ? Buffer.from(name).toString("latin1") : name));
    const last = names.at(-1) ?? "";
    // The patterns have lost their trailing blanks, even those that count.
    if (given.some((name) => name !== name.trimEnd())) return true;
    if (!anyLast.test(last)) return false;
    const matches = (part: string, isLast: boolean): boolean => {
      const pattern = wholeName(part);
      return isLast ? pattern.test(last) : names.some((name) => pattern.test(name));
    };
    return patterns.some((parts) => parts.every((part, at) => matches(part, at === parts.length - 1)));
  };
}

function wholeName(source: string): RegExp {
  return new RegExp(`^(?:${source})$`, "is");
}

/** A regular expression for each name in the pattern. */
function partsOf(line: string): string[] {
  const plain = line.trimEnd().replace(/(?<!\\)\[[!^]?[\w.-]+\]/g, "?");
  // A more elaborate set may hold a slash.
  if (plain.includes("[")) return [".*"];
  return plain.split("/").filter(Boolean).map(sourceOf);
}

function sourceOf(glob: string): string {
  // Git may respell accents, so they count as stars. More stars than two could take very long to match.
  const pieces = glob
    .replace(/\\(.?)/g, "$1")
    .split(/(?:\*|[^ -~])+/)
    .map((piece) => piece.replace(/[^\w?]/g, "\\$&").replaceAll("?", "."));
  return (pieces.length > 3 ? [pieces[0], pieces.at(-1)] : pieces).join(".*");
}
