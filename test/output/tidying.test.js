// What is removed, and the manifest that says what may be.
import { mkdirSync, readdirSync, renameSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { folderWith, read, writeFiles } from "../support/webs.js";
import { contentsOf, manifest, messagesOf, write } from "./support.js";

describe("tidying", () => {
  test("removes our stale files and the folders that they leave empty, and nothing else", async () => {
    const root = folderWith({ "out/notes": "theirs" });
    await write(root, { a: "1", "deep/er/b": "1", edited: "1" });
    writeFiles(root, { "out/edited": "mine" });
    const result = await write(root, { a: "1" }, { force: true });
    expect(result.removed).toEqual([join(root, "out/deep/er/b")]);
    expect(messagesOf(result)).toEqual([expect.stringMatching(/^warning: .* so it is kept/)]);
    expect(readdirSync(join(root, "out")).sort()).toEqual([manifest, "a", "edited", "notes"]);
    expect(messagesOf(await write(root, { a: "1" }))).toEqual([]);
  });

  test("a partial delivery removes nothing, and forgets nothing", async () => {
    const root = folderWith();
    await write(root, { a: "1", b: "1" });
    await write(root, { a: "2" }, { partial: true });
    expect(contentsOf(root, "out")).toEqual({ a: "2", b: "1" });
    await write(root, {});
    expect(readdirSync(join(root, "out"))).toEqual([]);
  });

  test("the site, the code and other webs share a folder, and a common file goes with its last owner", async () => {
    const root = folderWith({ "other.w": "" });
    const other = { owner: join(root, "other.w") };
    await write(root, { "a.c": "1", common: "1" });
    await write(root, { "index.html": "1" }, { kind: "site" });
    await write(root, { "b.c": "1", common: "1" }, other);
    await write(root, {});
    expect(contentsOf(root, "out")).toEqual({ "b.c": "1", common: "1", "index.html": "1" });
    await write(root, {}, other);
    expect(contentsOf(root, "out")).toEqual({ "index.html": "1" });
  });

  test("a moved project still knows its files", async () => {
    const root = folderWith();
    await write(join(root, "here"), { a: "1", b: "1" });
    renameSync(join(root, "here"), join(root, "there"));
    expect(messagesOf(await write(join(root, "there"), { a: "2" }))).toEqual([]);
    expect(contentsOf(root, "there/out")).toEqual({ a: "2" });
  });

  test("a renamed web takes over its files, and a deleted web's code stays", async () => {
    const root = folderWith({ "new.w": "" });
    await write(root, { a: "1", b: "1" }, { owner: join(root, "old.w") });
    await write(root, { a: "1" }, { owner: join(root, "new.w") });
    await write(root, {}, { owner: join(root, "new.w") });
    expect(contentsOf(root, "out")).toEqual({ b: "1" });
  });

  test("a file of ours can become a folder, and back, and change its letter case", async () => {
    const root = folderWith();
    for (const files of [{ a: "1" }, { "a/b/c": "1" }, { a: "2" }, { A: "2" }]) {
      expect(messagesOf(await write(root, files))).toEqual([]);
      expect(contentsOf(root, "out")).toEqual(files);
    }
  });
});

describe("the manifest", () => {
  test("has a version and digests, and is the same wherever and in whatever order a site is built", async () => {
    const [one, other] = [folderWith(), folderWith()];
    await write(one, { a: "", ["__proto__"]: "" }, { kind: "site" });
    await write(other, { ["__proto__"]: "", a: "" }, { kind: "site", folder: join(one, "far/away") });
    const empty = "e3b0c44298fc1c149afbf4c8996fb92427ae41e4649b934ca495991b7852b855";
    const owners = { "site of .": { ["__proto__"]: empty, a: empty } };
    expect(JSON.parse(read(one, "out", manifest))).toEqual({ format: 1, owners });
    expect(read(one, "far/away", manifest)).toBe(read(one, "out", manifest));
  });

  test.each(["", "<<<<<<< HEAD", "null", '{"format":2,"owners":{}}', '{"format":1,"owners":{"a":{"b":7}}}'])(
    "costs no data when it holds %j",
    async (damage) => {
      const root = folderWith();
      await write(root, { a: "1", b: "1" });
      writeFiles(root, { [`out/${manifest}`]: damage });
      expect(messagesOf(await write(root, { a: "2" })).at(-1)).toContain("not overwritten");
      writeFiles(root, { [`out/${manifest}`]: damage });
      expect(messagesOf(await write(root, { a: "1" }))).toEqual([expect.stringMatching(/^warning: .*damaged/)]);
      expect(messagesOf(await write(root, { a: "2" }))).toEqual([]);
      expect(contentsOf(root, "out")).toEqual({ a: "2", b: "1" });
    },
  );

  test("cannot have a source, git's files or anything outside the folder removed", async () => {
    const root = folderWith({ outside: "1", "out/web.md": "1", "out/.git/config": "1" });
    symlinkSync("..", join(root, "out/up"));
    await write(root, { a: "1" });
    const data = JSON.parse(read(root, "out", manifest));
    const claims = data.owners["code of .."];
    const names = ["../outside", join(root, "outside"), "up/outside", "web.md", ".git/config", "\0", "x".repeat(300)];
    for (const name of names) claims[name] = claims.a;
    writeFiles(root, { [`out/${manifest}`]: JSON.stringify(data) });
    const result = await write(root, {}, { sources: [join(root, "out/web.md")] });
    expect(result).toMatchObject({ removed: [join(root, "out/a")], diagnostics: [] });
  });

  test("is replaced, not written through, when it is a symlink", async () => {
    const root = folderWith({ outside: "theirs" });
    mkdirSync(join(root, "out"));
    symlinkSync("../outside", join(root, "out", manifest));
    await write(root, { a: "1" });
    expect([read(root, "outside"), read(root, "out/a")]).toEqual(["theirs", "1"]);
  });
});
