// Random noweb files must tangle as `notangle` tangles them.
import { spawnSync } from "node:child_process";
import { join } from "node:path";
import fc from "fast-check";
import { expect, test } from "vitest";
import { tangleRoot } from "../../src/pipeline/print-chunk.ts";
import { textOf } from "../../src/tangle/index.ts";
import { folderWith, writeFiles } from "../support/webs.js";

const isMissing = spawnSync("notangle", { input: "<<*>>=\n" }).status !== 0;
if (isMissing) {
  if (process.env.CI === "true") throw new Error("notangle is not on PATH");
  process.stderr.write("Skipping the comparison with notangle: it is not on PATH.\n");
}

const names = ["*", "a", "b c", " a", "the [[x]]", "é.", ""];
const scraps = ["x", "word", " ", "    ", "\t", "é", "@@", "@<<", "@>>", ">", ">>", "[[", "]]", "="];
/** Before a use these would make it part of an undefined name, so they come last in a line. */
const tails = ["", "", "", "<", "<<", "<< x @<< y", "x@", "@x"];

/** A chunk uses only later names, so that there is no cycle. */
function chunkOf(rank) {
  const uses = names.slice(rank + 1).map((name) => `<<${name}>>`);
  const line = fc
    .tuple(fc.array(fc.constantFrom(...scraps, ...uses), { maxLength: 5 }), fc.constantFrom(...tails))
    .map((parts) => parts.flat().join(""));
  const ending = fc.constantFrom([], ["@"], ["@ Prose."], ["@\tProse."], ["@ %def x", "Prose."]);
  return fc
    .tuple(fc.constantFrom("", " \t"), fc.array(line, { maxLength: 4 }), ending)
    .map(([blanks, code, end]) => [`<<${names[rank]}>>=${blanks}`, ...code, ...end]);
}

const everyChunk = names.map((_, rank) => chunkOf(rank));
const documents = fc
  .tuple(fc.tuple(...everyChunk), fc.array(fc.oneof(...everyChunk), { maxLength: 3 }))
  .map((chunks) => `${chunks.flat(2).join("\n")}\n`);

test.skipIf(isMissing)("a random file gives the same bytes, or is refused by both", { timeout: 120_000 }, async () => {
  const folder = folderWith();
  const file = join(folder, "random.nw");
  const property = fc.asyncProperty(documents, async (text) => {
    writeFiles(folder, { "random.nw": text });
    const theirs = spawnSync("notangle", [file], { encoding: "utf8" });
    const { files } = await tangleRoot(file, "*", { expandTabs: 8 });
    expect(files.map(textOf)).toEqual(theirs.status === 0 ? [theirs.stdout] : []);
  });
  await fc.assert(property, { seed: 1989, numRuns: 100, endOnFailure: true });
});
