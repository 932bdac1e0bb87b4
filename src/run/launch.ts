// Turns a script into the programs to start: its interpreter, here or through docker or ssh.

import { randomUUID } from "node:crypto";
import { mkdtempSync, rmSync, statSync, writeFileSync } from "node:fs";
import { homedir, tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { findLanguage } from "../languages/index.ts";
import { attempt } from "../model/attempt.ts";
import { joinLines } from "../model/text.ts";
import type { Script, Whereabouts } from "../tangle/calls/script.ts";
import type { RunOptions } from "./options.ts";
import type { Failure, ProcessLaunch } from "./process.ts";
import { findPython } from "./python.ts";

const usualInterpreters = new Map(
  Object.entries({
    sh: "sh",
    bash: "bash",
    python: "python3",
    javascript: "node",
    ruby: "ruby",
    perl: "perl",
    haskell: "runhaskell",
    racket: "racket",
  }),
);

const home = /^~(?=\/|$)/;

export interface LaunchPlan {
  /** To be started in turn, for as long as they succeed. */
  readonly steps: readonly ProcessLaunch[];
  /** What the interpreter will call the script. */
  readonly file: string;
  tidy(): void;
}

/** What is installed here says nothing of a machine that is `away`. */
export function interpreterFor(language: string, options: RunOptions, away = false): readonly string[] | undefined {
  const usual = usualInterpreters.get(language);
  const found = language === "python" && !away ? findPython() : undefined;
  return options.interpreter?.get(language) ?? found ?? (usual === undefined ? undefined : [usual]);
}

/** `folder` is where it runs, and what its `dir` is relative to. */
export function plan(
  script: Script,
  folder: string,
  args: readonly string[],
  options: RunOptions,
): LaunchPlan | Failure {
  const { language, where } = script;
  const away = where.docker !== undefined || where.ssh !== undefined;
  const interpreter = interpreterFor(language, options, away);
  if (!interpreter) {
    const hint = `give the chunk one of the languages ${[...usualInterpreters.keys()].join(", ")}, or add --interpreter ${language}=PROGRAM`;
    return { reason: `is in the language ${language}, for which there is no interpreter`, hint };
  }
  if (where.dir?.includes("\0")) return { reason: "names a folder with a NUL character in it" };
  const code = `${joinLines(script.lines)}\n`;
  const extension = findLanguage(language)?.extensions[0] ?? (/^\w+$/.test(language) ? language : "txt");
  const wordsFor = (file: string): string[] => [...interpreter, file, ...args];
  if (away) return planAway(code, extension, wordsFor, where, folder);

  const cwd = resolve(folder, where.dir?.replace(home, homedir) ?? ".");
  if (!isFolder(cwd)) return { reason: `is to run in ${where.dir}, which is no folder` };
  const temporary = mkdtempSync(join(tmpdir(), "weave-run-"));
  const file = join(temporary, `chunk.${extension}`);
  writeFileSync(file, code);
  return {
    steps: [{ words: wordsFor(file), cwd }],
    file,
    tidy: () => rmSync(temporary, { recursive: true, force: true }),
  };
}

function isFolder(path: string): boolean {
  return attempt(() => statSync(path).isDirectory()) ?? false;
}

// These two are all that a shell at the far end interprets. Every value reaches them as an argument.
const copying = 'umask 077 && set -C && cat > "$1"';
const running = [
  "file=$1 from=$2 dir=$3; shift 3",
  '({ [ "$from" = here ] || cd; } && cd "$dir" && exec "$@")',
  'status=$?; rm -f "$file"; exit $status',
].join("; ");

/** The script is copied first, which leaves standard input for the user. */
function planAway(
  code: string,
  extension: string,
  wordsFor: (file: string) => string[],
  { docker, ssh = "", dir = "." }: Whereabouts,
  cwd: string,
): LaunchPlan | Failure {
  if (docker === undefined ? !/^\w[\w.@:%-]*$/.test(ssh) || /@-/.test(ssh) : !/^\w[\w.-]*$/.test(docker)) {
    const [kind, name] = docker === undefined ? ["host", ssh] : ["container", docker];
    return { reason: `is to run on ${JSON.stringify(name)}, which is not the name of a ${kind}` };
  }
  const through = (program: string, ...args: string[]): string[] => {
    const words = ["sh", "-c", program, "sh", ...args];
    // ssh joins its arguments and gives them to a shell, so each is quoted for it.
    return docker === undefined
      ? ["ssh", "--", ssh, words.map(forShell).join(" ")]
      : ["docker", "exec", "-i", docker, ...words];
  };
  const file = `/tmp/weave-run-${randomUUID()}.${extension}`;
  const folder = home.test(dir) ? ["home", dir.replace(home, ".")] : ["here", dir.startsWith("/") ? dir : `./${dir}`];
  const steps = [
    { words: through(copying, file), cwd, input: code },
    { words: through(running, file, ...folder, ...wordsFor(file)), cwd },
  ];
  return { steps, file, tidy: () => {} };
}

function forShell(word: string): string {
  return `'${word.replaceAll("'", "'\\''")}'`;
}
