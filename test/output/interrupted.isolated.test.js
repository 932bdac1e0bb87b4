// Failures are injected into the file system's calls, one call at a time.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { cpSync, mkdirSync, readdirSync, renameSync, utimesSync } from "node:fs";
import { join } from "node:path";
import { afterEach, describe, expect, test, vi } from "vitest";
import { openStaging } from "../../src/output/staging.ts";
import { folderWith, launcher, read, writeFiles } from "../support/webs.js";
import { contentsOf, manifest, messagesOf, write } from "./support.js";

const hook = vi.hoisted(() => ({ before: undefined }));

vi.mock("node:fs", async (original) => {
  const fs = await original();
  const changing = ["writeFileSync", "renameSync", "unlinkSync", "rmSync", "rmdirSync", "mkdirSync", "accessSync"];
  const watched = changing.map((name) => [
    name,
    (...given) => {
      const { before } = hook;
      hook.before = undefined;
      try {
        before?.(name, ...given);
      } finally {
        hook.before = before;
      }
      return fs[name](...given);
    },
  ]);
  return { ...fs, ...Object.fromEntries(watched) };
});

afterEach(() => {
  hook.before = undefined;
});

const failure = (code, errno) => Object.assign(new Error(code), { code, errno });
const old = { a: "old", "sub/b": "old", "gone/stale": "old", same: "same" };
const fresh = { a: "new", "sub/b": "new", "added/c": "new", same: "same" };

/** Gives the folder the name that it would have if the process that made it had ended. */
const orphan = (folder, name) =>
  renameSync(join(folder, name), join(folder, name.replace(/-\d+-(?=\w+$)/, "-99999999-")));
const stagingsIn = (folder) => readdirSync(folder).filter((name) => name.startsWith(".weave-writing-"));

describe("a kill before any one call", () => {
  test.each([
    ["the same web", fresh],
    ["a web that has changed again", { a: "newer" }],
    ["the web as it was", old],
  ])("leaves every file whole, and the next run finishes the job for %s", async (_, next) => {
    const root = folderWith();
    await write(root, old);
    const moments = [];
    hook.before = () => {
      moments.push(folderWith());
      cpSync(root, moments.at(-1), { recursive: true });
    };
    await write(root, fresh);
    hook.before = undefined;
    expect(moments.length).toBeGreaterThan(12);

    for (const moment of moments) {
      for (const name of stagingsIn(join(moment, "out"))) orphan(join(moment, "out"), name);
      const visible = Object.entries(contentsOf(moment, "out")).filter(([name]) => !name.startsWith("."));
      for (const [name, text] of visible) expect([old[name], fresh[name]]).toContain(text);
      expect(messagesOf(await write(moment, next))).toEqual([]);
      expect(contentsOf(moment, "out")).toEqual(next);
      expect(stagingsIn(join(moment, "out"))).toEqual([]);
    }
  });
});

test.each([1, 2, 3, 4, 5])("a disk that fills at file %i leaves the last output as it was", async (limit) => {
  const root = folderWith();
  await write(root, old);
  const before = read(root, "out", manifest);
  let count = 0;
  hook.before = (name) => {
    if (name === "writeFileSync" && ++count === limit) throw failure("ENOSPC", -28);
  };
  const { diagnostics } = await write(root, fresh);
  expect(diagnostics).toMatchObject([
    { message: "cannot write here: no space left on device", hint: expect.stringContaining("Free some space") },
  ]);
  expect([contentsOf(root, "out"), read(root, "out", manifest)]).toEqual([old, before]);
});

test("a read-only subfolder is named before anything is replaced, and is no matter if nothing changes", async () => {
  const root = folderWith();
  await write(root, old);
  hook.before = (_, path) => {
    if (path === join(root, "out/sub")) throw failure("EACCES", -13);
  };
  expect((await write(root, fresh)).diagnostics).toMatchObject([
    { message: "cannot write here: permission denied", position: { file: join(root, "out/sub") } },
  ]);
  expect(contentsOf(root, "out")).toEqual(old);
  hook.before = () => {
    throw failure("EROFS", -30);
  };
  expect(messagesOf(await write(root, old))).toEqual([]);
});

test("a subfolder on another file system is written too", async () => {
  const root = folderWith();
  hook.before = (name, from, to) => {
    if (name === "renameSync" && from.includes(".weave-writing-") && to.includes("/sub/")) throw failure("EXDEV", -18);
  };
  await write(root, old);
  expect(contentsOf(root, "out")).toEqual(old);
});

test("an edit made while the new files are being staged is not lost", async () => {
  const root = folderWith();
  await write(root, old);
  hook.before = (name) => {
    if (name === "writeFileSync") writeFiles(root, { "out/a": "my edit" });
  };
  expect(messagesOf(await write(root, fresh))).toEqual([expect.stringContaining("has been edited")]);
  expect(read(root, "out/a")).toBe("my edit");
});

describe("two builds at once", () => {
  test("the second waits while the first is at work, and goes ahead once that has long been silent", async () => {
    const root = folderWith();
    mkdirSync(join(root, "out"));
    const staging = openStaging(join(root, "out"));
    let tries = 0;
    hook.before = (name, path) => {
      if (name !== "mkdirSync" || !path.includes(".weave-writing-") || ++tries !== 3) return;
      expect(contentsOf(root, "out")).toEqual({});
      utimesSync(staging, 0, 0);
    };
    await write(root, { a: "1" });
    expect([tries, readdirSync(join(root, "out")).sort()]).toEqual([3, [manifest, "a"]]);
  });

  test("several processes tangling into one folder all succeed, and the manifest knows every file", async () => {
    const names = ["a", "b", "c", "d"];
    const root = folderWith(Object.fromEntries(names.map((name) => [`${name}.nw`, `<<${name}.txt>>=\n${name}\n@\n`])));
    const runs = names.map((name) => {
      return spawn(process.execPath, [launcher, "tangle", `${name}.nw`, "--out", "out"], {
        cwd: root,
        stdio: "ignore",
      });
    });
    expect(await Promise.all(runs.map(async (run) => (await once(run, "exit"))[0]))).toEqual([0, 0, 0, 0]);
    expect(Object.keys(contentsOf(root, "out"))).toEqual(names.map((name) => `${name}.txt`));
    expect(Object.keys(JSON.parse(read(root, "out", manifest)).owners)).toHaveLength(4);
  });
});

test("a file system that calls an existing parent missing gets an error, and no endless retrying", async () => {
  const root = folderWith();
  hook.before = (name) => {
    if (name === "mkdirSync") throw failure("ENOENT", -2);
  };
  expect(messagesOf(await write(root, { a: "1" }))).toEqual([expect.stringContaining("no such file or directory")]);
});
