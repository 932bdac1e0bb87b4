// The entry point. It answers `--version` by itself, to spare loading the rest.
import { packageVersion } from "../package.ts";

const words = process.argv.slice(2);
if (words.length === 1 && words[0] === "--version") console.log(packageVersion());
else await (await import("./program.ts")).runProgram(words);
