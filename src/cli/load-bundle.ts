// Runs one of the bundles in dist/, from bytecode where it can.
import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { Script } from "node:vm";
import { packageFolder } from "../package.ts";
import { readBytecode } from "./bytecode.ts";

export function loadBundle<Exports>(name: string): Exports {
  const filename = join(packageFolder, `dist/${name}.js`);
  // Given an encoding, `readFileSync` reads in small pieces.
  const script = new Script(readFileSync(filename).toString(), { filename, cachedData: readBytecode(filename) });
  const module = { exports: {} };
  script.runInThisContext()(module, createRequire(filename), filename, (path: string) => import(path));
  return module.exports as Exports;
}
