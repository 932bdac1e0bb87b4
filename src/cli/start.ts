// The entry point.
import { packageVersion } from "../package.ts";
import { loadBundle } from "./load-bundle.ts";
import type * as Program from "./program.ts";
import type * as Tangler from "./tangler.ts";

type Bundle = typeof Program | typeof Tangler;

const words = process.argv.slice(2);
if (words.length === 1 && words[0] === "--version") console.log(packageVersion());
else {
  const { runProgram, tuneEngine } = loadBundle<Bundle>(words[0] === "tangle" ? "tangler" : "program");
  // Only now, since V8 also turns down bytecode that was made under other flags.
  tuneEngine(words[0]);
  // Once all is done, there is no need to wait while Node frees its memory piece by piece.
  process.once("beforeExit", () => process.exit());
  void runProgram(words);
}
