// What Inweb adds to a program, or fills in.
import { expect, test } from "vitest";
import { loadedFile } from "../support/loading.js";
import { tangle, webOf } from "./support.js";

const keys = ["Version Number", "Prerelease", "Build Number", "Semantic Version Number", "Language", "Notation"];
const asking = `"${keys.map((key) => `[[${key}]]`).join("|")}"`;

test.each([
  ["a.c.md", `# A (v1.2-beta+7)\n\nText.\n\n\t${asking}\n`, "1.2|-beta|+7|1.2-beta+7|C|MarkdownCode"],
  ["a.cpp.md", `# A\n\nText.\n\n\t${asking}\n`, "1|||1|C++|MarkdownCode"],
  ["a.w", `Language: C\nVersion Number: 2-rc\nPrerelease: x\n\n@ T.\n=\n${asking}\n`, "2-rc|x||2-rc-x|C|InwebClassic"],
])("the metadata of %s", async (name, text, values) => {
  expect(Object.values((await loadedFile(name, text)).code)[0].trim()).toBe(`"${values}"`);
});

test.each([
  ["@ T.\n@d A 1\n\n=\nA\n", "A = 1\nA\n"],
  ["@ T.\n@d A 1\n\n=\n#!/bin/env python\nA\n", "#!/bin/env python\nA = 1\nA\n"],
])("the only #! line is the author's: %j", async (body, code) => {
  expect((await tangle(webOf("Python", body))).text).toBe(code);
});
