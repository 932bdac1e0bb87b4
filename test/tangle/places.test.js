// Places in the web, for edits to tangled files and for the messages of tools.
import { join, relative } from "node:path";
import { beforeAll, describe, expect, it } from "vitest";
import { Tracer } from "../../src/commands/where/index.ts";
import { Rewriter } from "../../src/commands/where/rewriter.ts";
import { build } from "../../src/index.ts";
import { folderWith, read, writeFiles } from "../support/webs.js";

const web = {
  "Contents.w": "Title: t\nLanguage: Python\n\nSections\n\tA\n\tB\n",
  "A.md": "# A\n\nFirst words.\n\n    one = 1\n    two = 2\n",
  "B.md": "# B\n\n\n    three = 3\n",
};

async function tangledWeb() {
  const folder = folderWith(web);
  await build(folder, { cache: false });
  return folder;
}

describe("a hand edit", () => {
  let folder;
  beforeAll(async () => {
    folder = await tangledWeb();
  });

  it.each([
    ["one = 1\ntwo = 22\nthree = 3\n", "A.md:6"],
    ["one = 1\ntwo = 2\nthree = 3\nfour = 4\n", "B.md:4"],
    ["zero = 0\none = 1\ntwo = 2\nthree = 3\n", "A.md:5"],
    ["one = 1\nthree = 3\n", "A.md:6"],
    ["one = 1\n  two = 2\nthree = 3\n", "A.md:6"],
  ])("to %j is kept and placed at %s, and the site is written", async (edited, place) => {
    writeFiles(folder, { "Tangled/t.py": edited, "A.md": web["A.md"].replace("First", `${edited.length}`) });
    const { ok, diagnostics } = await build(folder, { cache: false });
    expect([ok, diagnostics.length, read(folder, "Tangled/t.py")]).toEqual([false, 1, edited]);
    expect(diagnostics[0].hint).toContain(`belongs at ${relative(".", join(folder, place))}\n`);
    expect(read(folder, "Woven/a.html")).toContain(`${edited.length} words`);
  });

  it("is traced to the nearest place, even when no line is left as it was", async () => {
    writeFiles(folder, { "Tangled/t.py": "a\nb\nc\nd\n" });
    const { lines, edits } = await new Tracer({}).trace(join(folder, "Tangled/t.py"));
    expect(lines.filter(Boolean)).toEqual([]);
    expect([...edits.values()].map(({ line }) => line)).toEqual([5, 6, 4, 4]);
  });
});

describe("a message", () => {
  let rewrite;
  beforeAll(async () => {
    const folder = await tangledWeb();
    const tracer = new Tracer({ web: folder });
    rewrite = async (text) => {
      const rewriter = new Rewriter(tracer, (path) => relative(folder, path));
      let result = "";
      for (const line of [...text.replaceAll("FILE", join(folder, "Tangled/t.py")).split(/(?<=\n)/), ""]) {
        result += await rewriter.rewrite(line);
      }
      return result.replaceAll(join(folder, "Tangled/t.py"), "FILE");
    };
  });

  it.each([
    ["FILE:1:5-1:7: no", "A.md:5:9-5:11: no"],
    ["FILE:1:5-7: no", "A.md:5:9-11: no"],
    ["FILE:1:5:2:3: no", "A.md:5:9:6:7: no"],
    ["FILE:1.5-2.3: no", "A.md:5.9-6.7: no"],
    ["FILE:(1,5)-(2,3): no", "A.md:(5,9)-(6,7): no"],
    ["FILE:1-2: no", "A.md:5-6: no"],
    ["FILE:2:1-3:4: no", "A.md:6:5: no"],
    ["FILE(2): error C2065", "A.md(6): error C2065"],
    ["FILE(2) : warning C4101", "A.md(6) : warning C4101"],
    ["FILE(1,5,2,3): error", "A.md(5,9,6,7): error"],
    ["1>C:\\work\\Tangled\\t.py(3,2): error C2143", "1>B.md(4,6): error C2143"],
    ["call FILE(2) twice", "call FILE(2) twice"],
    ["FILE\nFILE\n", "FILE\nFILE\n"],
    ["FILE", "FILE"],
    [
      "\nFILE\n  1:5  error  a\n  2:1  error  b\n  3:1  error  c\n  9:1  error  d\n\n  1:1  other\n",
      "\nA.md\n  5:9  error  a\n  6:5  error  b\n\nB.md\n  4:5  error  c\n\nFILE\n  9:1  error  d\n\n  1:1  other\n",
    ],
    [
      "\x1b[0m\x1b[4mFILE\x1b[24m\n\x1b[0m  \x1b[2m1:5\x1b[22m  no\n",
      "\x1b[0m\x1b[4mA.md\x1b[24m\n\x1b[0m  \x1b[2m5:9\x1b[22m  no\n",
    ],
  ])("%j becomes %j", async (given, expected) => {
    expect(await rewrite(given)).toBe(expected);
  });
});
