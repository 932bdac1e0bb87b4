// Random noweb files must tangle as `notangle` tangles them.
import { spawnSync } from "node:child_process";
import { join } from "node:path";
import fc from "fast-check";
import { expect, test } from "vitest";
import { tangleRoot } from "../../src/commands/tangle/print-chunk.ts";
import { hasErrors } from "../../src/model/diagnostic.ts";
import { textOf } from "../../src/tangle/index.ts";
import { needs } from "../support/needs.js";
import { folderWith, writeFiles } from "../support/webs.js";

const names = ["*", "a", "b c", " a", "the [[x]]", "é.", ""];
const scraps = ["x", "word", " ", "    ", "\t", "é", "@@", "@<<", "@>>", ">", ">>", "[[", "]]", "="];
/** Before a use these would make it part of another name, so they come last in a line. */
const tails = ["", "", "", "<", "<<", "<< x @<< y", "x@", "@x"];

/** A chunk uses only later names, so that there is no cycle. */
function chunkOf(rank, undefinedUses) {
  const uses = [...names.slice(rank + 1).map((name) => `<<${name}>>`), ...undefinedUses];
  const line = fc
    .tuple(fc.array(fc.constantFrom(...scraps, ...uses), { maxLength: 5 }), fc.constantFrom(...tails))
    .map((parts) => parts.flat().join(""));
  const ending = fc.constantFrom([], ["@"], ["@ Prose."], ["@\tProse."], ["@ %def x", "Prose."]);
  return fc
    .tuple(fc.constantFrom("", " \t"), fc.array(line, { maxLength: 4 }), ending)
    .map(([blanks, code, end]) => [`<<${names[rank]}>>=${blanks}`, ...code, ...end]);
}

function documents(undefinedUses) {
  const everyChunk = names.map((_, rank) => chunkOf(rank, undefinedUses));
  return fc
    .tuple(fc.tuple(...everyChunk), fc.array(fc.oneof(...everyChunk), { maxLength: 3 }))
    .map((chunks) => `${chunks.flat(2).join("\n")}\n`);
}

const unreadable = 1;

test.for([
  ["whole", []],
  // notangle loses the indent of a line that opens with an undefined use, and we keep it.
  ["with undefined chunks", ["x<<gone>>"]],
])("a random file, %s, gives the same bytes and the same verdict", needs("notangle"), async ([, undefinedUses]) => {
  const folder = folderWith();
  const file = join(folder, "random.nw");
  const property = fc.asyncProperty(documents(undefinedUses), async (text) => {
    writeFiles(folder, { "random.nw": text });
    const theirs = spawnSync("notangle", [file], { encoding: "utf8" });
    const { files, diagnostics } = await tangleRoot(file, "*", { expandTabs: 8 });
    expect(files.map(textOf)).toEqual(theirs.status === unreadable ? [] : [theirs.stdout]);
    expect(hasErrors(diagnostics)).toBe(theirs.status !== 0);
  });
  await fc.assert(property, { seed: 1989, numRuns: 100, endOnFailure: true });
});
