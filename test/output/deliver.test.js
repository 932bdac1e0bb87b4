// What is written, and what is kept from being overwritten.
import { chmodSync, readdirSync, rmSync, statSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { commit } from "../../src/output/commit.ts";
import { deliver, findStale } from "../../src/output/index.ts";
import { planWrites } from "../../src/output/plan.ts";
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
  test("an edited output is kept, with the difference shown, and holds back nothing else", async () => {
    const root = folderWith();
    await write(root, { a: "one\ntwo\n", b: "1", stale: "1" });
    writeFiles(root, { "out/a": "one\nmine\n" });
    const site = delivery(root, { "index.html": "" }, { kind: "site", folder: join(root, "site") });
    const { diagnostics } = await deliver([site, delivery(root, { a: "one\ntwo\n", b: "2" })], { sources: new Set() });
    expect(diagnostics).toMatchObject([{ severity: "error", position: { file: join(root, "out/a") } }]);
    expect(diagnostics[0].message).toContain("has been edited");
    expect(diagnostics[0].hint).toMatch(/--force.*\n-mine\n\+two$/s);
    expect(contentsOf(root, "out")).toEqual({ a: "one\nmine\n", b: "2" });
    expect(contentsOf(root, "site")).toEqual({ "index.html": "" });
  });

  test("a kept file is still known, both while it is edited and once the edit is undone", async () => {
    const root = folderWith();
    await write(root, { a: "1", b: "1" });
    writeFiles(root, { "out/a": "mine" });
    for (const b of ["2", "3"]) {
      expect(messagesOf(await write(root, { a: "2", b }))).toEqual([expect.stringContaining("has been edited")]);
    }
    writeFiles(root, { "out/a": "1" });
    expect(await write(root, { a: "2", b: "3" })).toMatchObject({ written: [join(root, "out/a")], diagnostics: [] });
  });

  test("an edited page holds back every write", async () => {
    const root = folderWith({ "site/index.html": "mine" });
    const site = delivery(root, { "index.html": "", "b.html": "" }, { kind: "site", folder: join(root, "site") });
    await deliver([site, delivery(root, { a: "1" })], { sources: new Set() });
    expect(contentsOf(root)).toEqual({ "site/index.html": "mine" });
  });

  test.each([
    ["1\n", "1"],
    ["1", "1\n"],
    ["1\r\n2\r\n", "1\n2"],
  ])("%j saved as %j is no edit, with or without a manifest", async (ours, saved) => {
    const root = folderWith({ "out/a": saved });
    expect(messagesOf(await write(root, { a: ours }))).toEqual([]);
    writeFiles(root, { "out/a": saved });
    expect(messagesOf(await write(root, { a: "new" }))).toEqual([]);
  });

  test("a plan is made again if another build wrote while it was being made", async () => {
    const root = folderWith();
    await write(root, { "one/a": "1" });
    const late = delivery(root, {});
    let rival;
    // Its content is first asked for after the folder has been looked at.
    const content = () => {
      rival ??= commit(planWrites([delivery(root, { "two/a": "2" })], new Set()).folders, () => false);
      return "3";
    };
    late.files.push({
      path: "one/a",
      get content() {
        return content();
      },
    });
    expect(messagesOf(await deliver([late], { sources: new Set() }))).toEqual([]);
    expect([rival, contentsOf(root, "out")]).toEqual(["done", { "one/a": "3" }]);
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
