// Loads the bundled command once, and runs each command line that it is sent as if it had been started for it.
import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { fileURLToPath } from "node:url";
import { runInThisContext } from "node:vm";

const bundle = new URL("../../../dist/program.js", import.meta.url);
const filename = fileURLToPath(bundle);
const program = { exports: {} };
const load = runInThisContext(readFileSync(filename, "utf8"), { filename });
load(program, createRequire(filename), filename, (name) => import(name.startsWith(".") ? new URL(name, bundle) : name));

process.on("message", async ({ cwd, words, env }) => {
  const printed = { stdout: "", stderr: "" };
  for (const stream of Object.keys(printed)) {
    process[stream].removeAllListeners("error").write = (text) => {
      printed[stream] += text;
      return true;
    };
  }
  for (const name of Object.keys(process.env)) delete process.env[name];
  Object.assign(process.env, env);
  process.chdir(cwd);
  process.exitCode = 0;
  await program.exports.runProgram(words);
  process.send({ status: process.exitCode, ...printed });
});
process.on("disconnect", () => process.exit());
