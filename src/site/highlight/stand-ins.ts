// Names that documentation gives its fences, and that have no grammar of their own.
import type { Tokeniser } from "./runs.ts";

/** `pycon` is a session of Python. */
const namesByGrammar = {
  pycon: "pycon python-repl python-console doctest",
  python: "py3 pyi ipython ipython3 cython starlark",
  consoletext: "shell-session sh-session bash-session terminal cli pwsh-session ps1con doscon",
  ini: "gitconfig editorconfig conf cfg config service",
  dotenv: "env gitignore dockerignore npmignore gitattributes requirements pip cron crontab",
  sql: "psql postgres postgresql mysql sqlite",
  jinja: "jinja2 j2 django html+jinja html+django",
  handlebars: "mustache gotemplate",
  diff: "patch udiff",
  docker: "containerfile",
  yaml: "docker-compose helm",
  groovy: "gradle",
  asm: "armasm x86asm nasm",
  rust: "compile_fail no_run should_panic",
  cpp: "cuda",
  wasm: "wat",
  bat: "dos",
  rst: "restructuredtext",
  matlab: "octave",
  "objective-c": "objectivec",
  "fortran-free-form": "fortran",
  text: `ansi nohighlight no-highlight raw ascii tree ignore pytb irb gdb dot graphviz plantuml puml ebnf bnf abnf m4 lex
    yacc ld sed caddyfile`,
};

export const standIns: ReadonlyMap<string, string> = new Map(
  Object.entries(namesByGrammar).flatMap(([grammar, names]) =>
    names.split(/\s+/).map((name) => [name, grammar] as const),
  ),
);

/** Colours only what was typed after a prompt. */
export function inPythonSession(python: Tokeniser): Tokeniser {
  const blanked = (line: string): string => {
    const code = /^\s*(?:>>>|\.\.\.) (.*)/.exec(line)?.[1] ?? "";
    return code.padStart(line.length);
  };
  return (text, found) => python(text.replace(/.+/g, blanked), found);
}
