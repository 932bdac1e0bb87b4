// A second thread changes how soon a large site is built, and nothing in it.

import { spawnSync } from "node:child_process";
import { once } from "node:events";
import { describe, expect, it, onTestFinished } from "vitest";
import { open } from "../../src/build.ts";
import { PartnerThread } from "../../src/commands/build/partner/index.ts";
import { spareCores } from "../../src/site/spare-cores.ts";
import { needs } from "../support/needs.js";
import { classicWeb, woven } from "../support/sites.js";
import { folderWith, launcher, writeFiles } from "../support/webs.js";

const sections = {
  One: '@ See //Two//, //Lost// and //add//. ^"core"\n\n=\nint main(void) { @<Sum@>; }\n\n@<Sum@> =\nadd(1, 2)\n',
  Two: "@ So $a + b$:\n\n![A plan](plan.svg)\n\n![text](note.txt)\n\n=\nint add(int a, int b) { return a + b; }\n",
};
const resources = { "Figures/plan.svg": "<svg/>", "Figures/logo.svg": "<svg/>", "note.txt": "A note." };
const web = (language = "C") => ({ ...classicWeb(sections, { language, metadata: "Logo: logo.svg" }), ...resources });

function threadFor(folder, settings = {}) {
  const thread = new PartnerThread(folder, { tangle: false, ...settings });
  onTestFinished(() => thread.stop());
  return thread;
}

/** Lets the thread do all that it can before the build starts, and notes the pages that the build finds ready. */
async function wovenAfterThread(folder, meanwhile = {}) {
  const thread = threadFor(folder);
  await once(thread.start(), "exit");
  writeFiles(folder, meanwhile);
  const ready = [];
  const findPartner = (opened) => {
    const partner = thread.findPartner(opened);
    const get = (key) => {
      const value = partner.get(key);
      if (value?.result) ready.push(key.split(" ").at(-1));
      return value;
    };
    return { ...partner, get };
  };
  return { built: await woven(folder, { findPartner }), ready };
}

describe("with a partner thread", () => {
  it("the pages, files and warnings are the same", async () => {
    const folder = folderWith(web());
    const { built, ready } = await wovenAfterThread(folder);
    expect(ready).toEqual(expect.arrayContaining(["on.html", "tw.html", "_weave/web/identifiers.html"]));
    expect(built.messages).toEqual(["unresolved cross-reference //Lost//"]);
    expect(built).toEqual(await woven(folder));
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

describe.skipIf(spareCores() === 0)("the thread is used", () => {
  async function isUsed({ size = 5_000_000, language, ...settings }) {
    const folder = folderWith(web(language));
    const thread = threadFor(folder, settings);
    thread.onRead(size);
    return thread.findPartner(await open(folder, {})) !== undefined;
  }

  it("for a large web, and with a cache only the first time", async () => {
    const store = new Map();
    expect([await isUsed({}), await isUsed({ store }), await isUsed({ store })]).toEqual([true, true, false]);
  });

  it.each([{ size: 1_000_000 }, { allowRun: true }, { language: "TypeScript" }])("but not with %j", async (how) => {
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
