// The options of every command that could run code.
import { resolve } from "node:path";
import { type Command, InvalidArgumentError } from "commander";
import { languageId } from "../languages/index.ts";
import { defaultLimits, type RunOptions } from "../run/options.ts";
import { wholeNumber } from "./options.ts";

const secondsInWeek = 7 * 24 * 60 * 60;
/** Well under the longest string that Node can hold. */
const mostOutput = 256_000_000;

/** Adds flags whose values are the fields of `RunOptions`. */
export function withRunOptions(command: Command): Command {
  return withRunSettings(command.option("--allow-run", "run the chunks that ask to be run"));
}

/** The flags that say how to run, without the one that allows it. */
export function withRunSettings(command: Command): Command {
  const { runTimeout, runOutputLimit } = defaultLimits;
  return command
    .option("--interpreter <language=program>", "run this language with this program (repeatable)", interpreter)
    .option(
      "--run-timeout <seconds>",
      `how long a chunk may take (default: ${runTimeout})`,
      wholeNumber(1, secondsInWeek),
    )
    .option(
      "--run-output-limit <bytes>",
      `how much a chunk may print (default: ${runOutputLimit})`,
      wholeNumber(1, mostOutput),
    )
    .option("--plugins <dir>", "also look for Pweave processors here");
}

function interpreter(value: string, earlier: RunOptions["interpreter"]): RunOptions["interpreter"] {
  const [, language, command = ""] = /^([^=]+)=(.*)$/s.exec(value) ?? [];
  const [program, ...rest] = Array.from(command.matchAll(/"([^"]*)"|\S+/g), ([word, quoted]) => quoted ?? word);
  if (!language || !program) throw new InvalidArgumentError("Give a language and a program, such as python=pypy3.");
  // Chunks run in other folders, where a relative path would mean something else.
  const found = /[/\\]/.test(program) ? resolve(program) : program;
  return new Map(earlier).set(languageId(language.trim()), [found, ...rest]);
}
