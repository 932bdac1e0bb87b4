import { join } from "node:path";
import { expect, test } from "vitest";
import { folderWith, weaveInNewProcess } from "../support/webs.js";

test("a pattern that ran before V8 was tuned still runs afterwards", () => {
  const folder = folderWith({
    "early.cjs": `const early = /(a|b)+c/;
      early.exec("abc");
      process.on("exit", () => console.error("xabcx".split(early).join(), "abc".replace(early, () => "y"), "abc".replace(early, "$1")));`,
  });
  const env = { ...process.env, NODE_OPTIONS: `--require ${JSON.stringify(join(folder, "early.cjs"))}` };
  const { signal, stderr } = weaveInNewProcess(folder, ["--help"], { env });
  expect([signal, stderr]).toEqual([null, "x,b,x y b\n"]);
});
