// A second thread changes how soon a large site is built, and nothing in it.

import { spawnSync } from "node:child_process";
import { once } from "node:events";
import { describe, expect, it, onTestFinished, vi } from "vitest";
import { open } from "../../src/build.ts";
import { hooksToStartWorkers, startRendering } from "../../src/commands/build/render-ahead.ts";
import { startHighlighter } from "../../src/site/highlight/worker.ts";
import { Pool } from "../../src/workers/pool.ts";
import { needs } from "../support/needs.js";
import { classicWeb, woven } from "../support/sites.js";
import { folderWith, launcher, read, writeFiles } from "../support/webs.js";

const sections = {
  One: '@ See //Two//, //Lost// and //add//. ^"core"\n\n=\nint main(void) { @<Sum@>; }\n\n@<Sum@> =\nadd(1, 2)\n',
  Two: "@ So $a + b$:\n\n![A plan](plan.svg)\n\n![text](note.txt)\n\n=\nint add(int a, int b) { return a + b; }\n",
};
const resources = { "Figures/plan.svg": "<svg/>", "Figures/logo.svg": "<svg/>", "note.txt": "A note." };
const web = (language = "C") => ({ ...classicWeb(sections, { language, metadata: "Logo: logo.svg" }), ...resources });

function newPool() {
  const pool = new Pool();
  onTestFinished(() => pool.stop());
  return pool;
}

/** Lets the worker do all that it can before the build starts, and notes the pages that the build takes from it. */
async function wovenAfterThread(folder, meanwhile = {}) {
  const pool = newPool();
  await once(startRendering(pool, folder, { tangle: false }), "exit");
  writeFiles(folder, meanwhile);
  const asked = vi.spyOn(pool, "get");
  const built = await woven(folder, { pool });
  return { built, ready: asked.mock.calls.flatMap(([key]) => /^html (.*)/.exec(key)?.[1] ?? []) };
}

describe("with workers that highlight", () => {
  // A fence with marks in it is not foreseen, and so has to be asked for.
  const files = web("Python");
  files["One.w"] += "\n@ ```js\nlet a = 1; // b\n```\n\n```js\nlet c = 'd'; // [!code ++]\n```\n";

  it("the pages are the same", async () => {
    const [folder, pool] = [folderWith(files), newPool()];
    startHighlighter(pool);
    startHighlighter(pool);
    const asked = vi.spyOn(pool, "get");
    expect(await woven(folder, { pool })).toEqual(await woven(folder));
    expect(asked.mock.results.filter(({ value }) => value).length).toBeGreaterThan(3);
  });

  it.skipIf(new Pool().room === 0)("one starts as soon as many fences have been read", () => {
    const startedAfter = (language) => {
      const pool = newPool();
      const { onRead } = hooksToStartWorkers(pool, ".", {});
      for (let file = 0; file < 50; file++) onRead(`\`\`\`${language}\n1\n\`\`\`\n`);
      return pool.busyWith("highlight");
    };
    expect(["c", "python"].map(startedAfter)).toEqual([0, 1]);
  });

  it("the build carries on if one ends", async () => {
    const [folder, pool] = [folderWith(files), newPool()];
    void pool.start("highlight", { number: 0, language: "text" }).terminate();
    expect(await woven(folder, { pool })).toEqual(await woven(folder));
  });
});

describe("with a worker that renders", () => {
  it("the pages, files and warnings are the same", async () => {
    const folder = folderWith(web());
    const { built, ready } = await wovenAfterThread(folder);
    expect(ready).toEqual(expect.arrayContaining(["on.html", "tw.html", "_weave/web/identifiers.html"]));
    expect(built.messages).toEqual(["unresolved cross-reference //Lost//"]);
    expect(built).toEqual(await woven(folder));
  });

  it("side by side, the build takes its identifiers from the worker", async () => {
    const lost = { ...web(), ...classicWeb(sections, { language: "C", metadata: "Logo: lost.svg" }) };
    const [folder, pool] = [folderWith(lost), newPool()];
    startRendering(pool, folder, { tangle: false });
    const sent = vi.spyOn(pool, "set");
    const built = await woven(folder, { pool });
    expect(sent.mock.calls.filter(([key]) => /^(definitions|mentions) /.test(key))).toEqual([]);
    expect(built).toEqual(await woven(folder));
  });

  it("the build carries on if the worker ends before it has done its share", async () => {
    const [folder, pool] = [folderWith(web()), newPool()];
    void startRendering(pool, folder, { tangle: false }).terminate();
    expect(await woven(folder, { pool })).toEqual(await woven(folder));
  });

  it.each([
    ["a section", { "Two.w": "Two.\n\n@ =\nint sum;\n" }],
    ["the contents", classicWeb(sections, { language: "C", metadata: "Purpose: Another" })],
    ["an included file", { "note.txt": "Another note." }],
  ])("nothing stale is taken when %s is saved between the two readings", async (_, change) => {
    const folder = folderWith(web());
    const before = await woven(folder);
    const { built } = await wovenAfterThread(folder, change);
    expect(built).not.toEqual(before);
    expect(built).toEqual(await woven(folder));
  });
});

describe.skipIf(new Pool().room === 0)("a worker renders", () => {
  async function isUsed({ size = 5_000_000, language, ...settings }) {
    const folder = folderWith(web(language));
    const pool = newPool();
    const { onRead, onLinked } = hooksToStartWorkers(pool, folder, { tangle: false, ...settings });
    onRead("a".repeat(size));
    await onLinked(await open(folder, {}));
    return pool.busyWith("render") > 0;
  }

  it("for a large web, and with a cache only the first time", async () => {
    const store = new Map();
    expect([await isUsed({}), await isUsed({ store }), await isUsed({ store })]).toEqual([true, true, false]);
  });

  it.each([{ size: 500_000 }, { allowRun: true }, { language: "TypeScript" }])("but not with %j", async (how) => {
    expect(await isUsed(how)).toBe(false);
  });
});

it.runIf(process.platform === "linux")(
  "a large web builds where a thread would pass the cap on address space",
  needs("bash"),
  () => {
    const section = `@ Text.\n\n=\n${`/* ${"word ".repeat(40)}*/\n`.repeat(2_000)}`;
    const sections = Array.from({ length: 11 }, (_, at) => [`Part ${at}`, section]);
    const cwd = folderWith(classicWeb(Object.fromEntries(sections), { language: "C" }));
    const command = ["-c", 'ulimit -c 0 -v 1500000; "$0" "$1" build --no-cache', process.execPath, launcher];
    expect(spawnSync("bash", command, { cwd, encoding: "utf8" })).toMatchObject({ status: 0, stderr: "" });
  },
);

it.runIf(process.platform === "linux")("code is highlighted where WebAssembly would pass that cap", () => {
  const cwd = folderWith({ "a.md": '```python\nif a: print("é")\n```\n' });
  const command = ["-c", 'ulimit -v 1500000; "$0" "$1" build a.md --no-cache', process.execPath, launcher];
  expect(spawnSync("sh", command, { cwd, encoding: "utf8" })).toMatchObject({ status: 0, stderr: "" });
  expect(read(cwd, "Woven/a.html")).toContain('<span class="k">if</span>');
});
