import { relative, sep } from "node:path";
import fc from "fast-check";
import { expect, test } from "vitest";
import { nameIn } from "../../src/model/text.ts";

test("a file's name in a folder is what `relative` gives, however the two are spelt", () => {
  const path = fc.string({ unit: fc.constantFrom("/", ".", "..", "a", "/b"), maxLength: 4 });
  const agrees = (folder, rest) => {
    for (const file of [rest, folder + rest, `${folder}/${rest}`]) {
      expect(nameIn(folder, file)).toBe(relative(folder, file).replaceAll(sep, "/"));
    }
  };
  fc.assert(fc.property(path, path, agrees), { seed: 3, numRuns: 2_000 });
});
