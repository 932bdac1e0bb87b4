// The program with `weave tangle` as its only command, which makes a smaller bundle and so starts sooner.
import { addTangle } from "./commands/tangle.ts";
import { runCommands } from "./run-commands.ts";

export { tuneEngine } from "./engine.ts";

export function runProgram(words: readonly string[]): Promise<void> {
  return runCommands([addTangle], words);
}
