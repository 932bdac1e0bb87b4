import { chmodSync, existsSync, mkdirSync, readdirSync, renameSync, rmSync, statSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { deliver, findStale } from "../../src/output/index.ts";
import { folderWith, read, writeFiles } from "../support/webs.js";
import { contentsOf, delivery, manifest, messagesOf, write } from "./support.js";

const modeOf = (...path) => statSync(join(...path)).mode & 0o777;

describe("writing", () => {
  test("writes text, bytes and copies, and says what it did", async () => {
    const root = folderWith({ "figure.svg": "<svg/>" });
    const files = { "a/é.txt": "⟨é⟩😀", b: new Uint8Array([104, 105]), c: { copyOf: join(root, "figure.svg") }, d: "" };
    const result = await write(root, files);
    expect(contentsOf(root, "out")).toEqual({ "a/é.txt": "⟨é⟩😀", b: "hi", c: "<svg/>", d: "" });
    expect(result.written).toEqual(Object.keys(files).map((name) => join(root, "out", name)));
  });

  test("touches nothing when nothing would change, not even the folder", async () => {
    const root = folderWith();
    await write(root, { a: "1" });
    const times = () => ["", "a", manifest].map((name) => statSync(join(root, "out", name), { bigint: true }).ctimeNs);
    const before = times();
    expect(await write(root, { a: "1" })).toMatchObject({ written: [], unchanged: [join(root, "out/a")] });
    expect(times()).toEqual(before);
  });

  test("replaces only the file that changed, and by a new file rather than in place", async () => {
    const root = folderWith();
    await write(root, { a: "1", b: "1" });
    const [a, b] = ["a", "b"].map((name) => statSync(join(root, "out", name)).ino);
    await write(root, { a: "1", b: "2" });
    expect(statSync(join(root, "out/a")).ino).toBe(a);
    expect(statSync(join(root, "out/b")).ino).not.toBe(b);
  });

  test("writes a deleted output again", async () => {
    const root = folderWith();
    await write(root, { a: "1" });
    rmSync(join(root, "out/a"));
    expect(messagesOf(await write(root, { a: "1" }))).toEqual([]);
    expect(contentsOf(root, "out")).toEqual({ a: "1" });
  });

  test("makes no folder for no files", async () => {
    const root = folderWith();
    await write(root, {});
    expect(readdirSync(root)).toEqual([]);
  });

  test("a script is executable for as long as it is one, and other permissions are kept", async () => {
    const root = folderWith();
    await write(root, { run: "#!/bin/sh\n", secret: "1" });
    expect(modeOf(root, "out/run") & 0o100).toBe(0o100);
    chmodSync(join(root, "out/run"), 0o640);
    chmodSync(join(root, "out/secret"), 0o700);
    await write(root, { run: "#!/bin/sh\n", secret: "2" });
    expect([modeOf(root, "out/run"), modeOf(root, "out/secret")]).toEqual([0o750, 0o700]);
    await write(root, { run: "plain" });
    expect(modeOf(root, "out/run")).toBe(0o640);
  });
});

describe("other people's work", () => {
  test("an edited output is kept, with the difference shown, and holds back every other write", async () => {
    const root = folderWith();
    await write(root, { a: "one\ntwo\n", b: "1", stale: "1" });
    writeFiles(root, { "out/a": "one\nmine\n" });
    const site = delivery(root, { "index.html": "" }, { kind: "site", folder: join(root, "site") });
    const { diagnostics } = await deliver([site, delivery(root, { a: "one\ntwo\n", b: "2" })], { sources: new Set() });
    expect(diagnostics).toMatchObject([{ severity: "error", position: { file: join(root, "out/a") } }]);
    expect(diagnostics[0].message).toContain("has been edited");
    expect(diagnostics[0].hint).toMatch(/--force.*\n-mine\n\+two$/s);
    expect(contentsOf(root, "out")).toEqual({ a: "one\nmine\n", b: "1", stale: "1" });
    expect(existsSync(join(root, "site"))).toBe(false);
  });

  test("a differing file that we did not write is kept, until forced", async () => {
    const root = folderWith({ "out/a": "theirs" });
    expect(messagesOf(await write(root, { a: "ours" }))).toEqual([expect.stringContaining("no record of writing")]);
    expect(read(root, "out/a")).toBe("theirs");
    expect(messagesOf(await write(root, { a: "ours" }, { force: true }))).toEqual([]);
    expect(read(root, "out/a")).toBe("ours");
  });

  test("another tool's whole site gets a few differences and a count", async () => {
    const pages = (text) => Object.fromEntries(Array.from({ length: 60 }, (_, n) => [`${n}.html`, text.repeat(2000)]));
    const root = folderWith();
    writeFiles(join(root, "out"), pages("theirs\n"));
    const { diagnostics } = await write(root, pages("ours\n"), { kind: "site" });
    expect(diagnostics).toHaveLength(6);
    expect(diagnostics[0].hint).toContain("-theirs");
    expect(diagnostics[5]).toMatchObject({
      message: expect.stringMatching(/^55 more/),
      hint: expect.stringContaining("--force"),
    });
  });

  test("an identical file is adopted, as after a fresh clone or a pull", async () => {
    const root = folderWith({ "out/a": "1" });
    expect(await write(root, { a: "1" })).toMatchObject({ written: [], diagnostics: [] });
    writeFiles(root, { "out/a": "pulled" });
    expect(await write(root, { a: "pulled" })).toMatchObject({ written: [], diagnostics: [] });
    expect(await write(root, { a: "3" })).toMatchObject({ written: [join(root, "out/a")], diagnostics: [] });
  });

  test("a checkout with CRLF line endings is no edit", async () => {
    const root = folderWith();
    await write(root, { a: "1\n", stale: "1\n" });
    for (const name of ["a", "stale", manifest]) {
      writeFiles(root, { [`out/${name}`]: read(root, "out", name).replaceAll("\n", "\r\n") });
    }
    expect(messagesOf(await write(root, { a: "2\n" }))).toEqual([]);
    expect(contentsOf(root, "out")).toEqual({ a: "2\n" });
  });

  test("a source is never overwritten, even when forced or reached through a symlink", async () => {
    const root = folderWith({ "out/web.md": "source" });
    symlinkSync("out", join(root, "alias"));
    const result = await write(root, { "web.md": "code" }, { force: true, sources: [join(root, "alias/web.md")] });
    expect(messagesOf(result)).toEqual(["error: this source of the web would be overwritten"]);
    expect(read(root, "out/web.md")).toBe("source");
  });

  test("a figure that is its own copy survives being dropped from the web", async () => {
    const root = folderWith({ "out/figure.svg": "<svg/>" });
    const figure = join(root, "out/figure.svg");
    expect(messagesOf(await write(root, { "figure.svg": { copyOf: figure } }, { sources: [figure] }))).toEqual([]);
    await write(root, { a: "1" });
    expect(read(figure)).toBe("<svg/>");
  });
});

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

describe("places that are refused, even when forced", () => {
  test.each([
    ["../escape", "outside the output folder"],
    ["a/../../escape", "outside the output folder"],
    ["..\\escape", "outside the output folder"],
    ["/escape", "absolute path"],
    ["C:\\escape", "absolute path"],
    ["", "not the name of a file"],
    ["a/", "not the name of a file"],
    ["a\0b", "not the name of a file"],
    [".git/hooks/pre-commit", "git's own files"],
    [manifest, "keeps for itself"],
    ["x".repeat(300), "too long"],
    [`new/${"x".repeat(300)}`, "too long"],
    ["x/".repeat(9000).concat("x"), "too long"],
  ])("the path %#", async (path, reason) => {
    const root = folderWith({ "out/old": "" });
    const result = await write(root, { fine: "1", [path]: "1" }, { force: true });
    expect(messagesOf(result)).toEqual([expect.stringContaining(reason)]);
    expect(contentsOf(root)).toEqual({ "out/old": "" });
  });

  test.each([
    ["link", "../outside", "link/new"],
    ["link", "../outside/file", "link"],
    ["link", "../outside/absent", "link"],
    ["link", "../outside/absent", "link/new"],
    ["link", "../out-sibling", "link/new"],
    ["link", ".git", "link/config"],
    ["link", "link", "link"],
  ])("a symlink %s to %s, for the target %s", async (link, to, path) => {
    const files = { "outside/file": "theirs", "out-sibling/file": "theirs", "out/.git/config": "theirs" };
    const root = folderWith(files);
    symlinkSync(to, join(root, "out", link));
    expect(messagesOf(await write(root, { [path]: "1" }, { force: true }))).toEqual([expect.stringMatching(/^error/)]);
    expect(contentsOf(root)).toEqual(files);
  });

  test("but the output folder may be a symlink, and one may lead elsewhere within it", async () => {
    const root = folderWith({ "real/sub/keep": "" });
    symlinkSync("real", join(root, "out"));
    symlinkSync("sub", join(root, "real/link"));
    await write(root, { "link/a": "1" });
    expect(messagesOf(await write(root, { "link/a": "2" }))).toEqual([]);
    expect(read(root, "real/sub/a")).toBe("2");
  });

  test.each([
    [{ "Main.c": "1", "main.c": "1" }, "differ only in letter case"],
    [{ "\u00e9": "1", "e\u0301": "1" }, "how accents are encoded"],
    [{ a: "1", "./a": "2" }, "two different files"],
    [{ "a/b/c": "1", A: "1" }, "needs a folder"],
  ])("targets that collide: %j", async (files, reason) => {
    const root = folderWith();
    expect(messagesOf(await write(root, files, { force: true }))).toEqual([expect.stringContaining(reason)]);
    expect(readdirSync(root)).toEqual([]);
  });

  test.each([
    [{ "out/a/theirs": "1" }, "a", "where this folder is"],
    [{ "out/a": "1" }, "a/b", "where this file is"],
    [{ out: "1" }, "a", "where this file is"],
  ])("something of theirs in the way: %j", async (files, path, reason) => {
    const root = folderWith(files);
    expect(messagesOf(await write(root, { [path]: "2" }, { force: true }))).toEqual([expect.stringContaining(reason)]);
    expect(contentsOf(root)).toEqual(files);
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

describe("checking", () => {
  const check = (root, files) => findStale([delivery(root, files)], { sources: new Set() });

  test("reports what is changed, missing and left over, and writes nothing", async () => {
    const root = folderWith();
    await write(root, { same: "1", changed: "old\n", left: "1", run: "#!" });
    chmodSync(join(root, "out/run"), 0o644);
    const before = contentsOf(root);
    expect(await check(root, { same: "1", changed: "new\n", missing: "text\n", run: "#!" })).toMatchObject([
      { message: "this file is out of date", hint: expect.stringMatching(/@@\n-old\n\+new$/) },
      { message: "this file is missing", hint: expect.stringMatching(/\+text$/) },
      { message: "this file is out of date", hint: "It is not executable." },
      { message: "this file is no longer produced", position: { file: join(root, "out/left") } },
    ]);
    expect(contentsOf(root)).toEqual(before);
  });

  test("needs no manifest", async () => {
    expect(await check(folderWith({ "out/a": "1" }), { a: "1" })).toEqual([]);
  });
});
