// The entry point. It runs the bundled program, from bytecode where it can.
import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { Script } from "node:vm";
import { packageFolder, packageVersion } from "../package.ts";
import { readBytecode } from "./bytecode.ts";
import type * as Program from "./program.ts";
import type * as Tangler from "./tangler.ts";

type Bundle = typeof Program | typeof Tangler;

const words = process.argv.slice(2);
if (words.length === 1 && words[0] === "--version") console.log(packageVersion());
else {
  const { runProgram, tuneEngine } = loadProgram(words[0] === "tangle" ? "tangler" : "program");
  // Only now, since V8 also turns down bytecode that was made under other flags.
  tuneEngine(words[0]);
  // Once all is done, there is no need to wait while Node frees its memory piece by piece.
  process.once("beforeExit", () => process.exit());
  void runProgram(words);
}

function loadProgram(bundle: "program" | "tangler"): Bundle {
  const filename = join(packageFolder, `dist/${bundle}.js`);
  // Given an encoding, `readFileSync` reads in small pieces.
  const script = new Script(readFileSync(filename).toString(), { filename, cachedData: readBytecode(filename) });
  const module = { exports: {} };
  script.runInThisContext()(module, createRequire(filename), filename, (name: string) => import(name));
  return module.exports as Bundle;
}
