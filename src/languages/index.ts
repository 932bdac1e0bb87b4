// The languages that we know by name or extension. Any other that shiki knows is still highlighted.

export interface Language {
  /** In lower case, and shiki's name for it where shiki has one. */
  readonly id: string;
  /** The first is the one that a target gets. */
  readonly extensions: readonly string[];
  readonly aliases: readonly string[];
}

/** Languages that Inweb webs name, and that read well without colour. */
const shownPlain = "blurb boxart delia extracts ildf indoc interpipeline inweb problems repl transcript";

const table: readonly (readonly [id: string, extensions: string, aliases?: string])[] = [
  ["c", "c h"],
  ["inc", "c"],
  ["cpp", "cpp cc cxx hpp hh", "c++"],
  ["csharp", "cs", "c#"],
  ["java", "java"],
  ["kotlin", "kt"],
  ["scala", "scala"],
  ["swift", "swift"],
  ["go", "go", "golang"],
  ["rust", "rs"],
  ["zig", "zig"],
  ["javascript", "js mjs cjs", "node ecma"],
  ["jsx", "jsx"],
  ["typescript", "ts mts cts"],
  ["tsx", "tsx"],
  ["python", "py", "python3"],
  ["ruby", "rb"],
  ["perl", "pl pm"],
  ["php", "php"],
  ["lua", "lua"],
  ["tcl", "tcl"],
  ["awk", "awk", "gawk mawk nawk"],
  ["sh", "sh", "shell"],
  ["bash", "sh bash", "zsh"],
  ["haskell", "hs"],
  ["ocaml", "ml mli"],
  ["fsharp", "fs", "f#"],
  ["elixir", "ex exs"],
  ["erlang", "erl"],
  ["common-lisp", "lisp lsp cl"],
  ["emacs-lisp", "el", "elisp"],
  ["scheme", "scm", "r5rs r6rs r7rs"],
  ["racket", "rkt"],
  ["clojure", "clj"],
  ["julia", "jl"],
  ["r", "r", "rlang"],
  ["nim", "nim"],
  ["pascal", "pas"],
  ["sql", "sql"],
  ["make", "mk mak", "makefile gnumakefile"],
  ["cmake", "cmake"],
  ["docker", "dockerfile"],
  ["nix", "nix"],
  ["html", "html htm xhtml"],
  ["xml", "xml svg"],
  ["css", "css"],
  ["json", "json"],
  ["yaml", "yaml yml"],
  ["toml", "toml"],
  ["markdown", "md"],
  ["latex", "tex sty"],
  ["asm", "asm s", "acme assembly"],
  ["inform6", "i6 inf i6t"],
  ["inform7", "i7x ni"],
  ["inter", "intert"],
  ["preform", "preform"],
  ["consoletext", "txt", "console"],
  ["text", "txt", `none plain plaintext txt output ${shownPlain}`],
];

const languages: readonly Language[] = table.map(([id, extensions, aliases]) => ({
  id,
  extensions: extensions.split(" "),
  aliases: aliases?.split(" ") ?? [],
}));

const byName = new Map<string, Language>();
for (const language of languages.toReversed()) for (const name of language.extensions) byName.set(name, language);
for (const language of languages) for (const name of [language.id, ...language.aliases]) byName.set(name, language);

/** Finds a language by name, alias or extension, in any letter case and spacing. */
export function findLanguage(name: string | undefined): Language | undefined {
  return name === undefined ? undefined : (byName.get(name) ?? byName.get(name.toLowerCase().replaceAll(" ", "")));
}

/** The id for a name that we know, and any other name in lower case. */
export function languageId(name: string | undefined): string {
  return findLanguage(name)?.id ?? name?.toLowerCase() ?? "text";
}

/** The language that a file's name implies: by its extension, or as a whole for `Makefile` and its like. */
export function languageOfFile(path: string): Language | undefined {
  const name = path.slice(path.lastIndexOf("/") + 1).toLowerCase();
  const dot = name.lastIndexOf(".");
  if (dot < 0) return /^(gnumakefile|makefile|dockerfile)$/.test(name) ? findLanguage(name) : undefined;
  return languages.find(({ id, extensions }) => id !== "consoletext" && extensions.includes(name.slice(dot + 1)));
}
