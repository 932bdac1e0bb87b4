// Where no output may go.
import { readdirSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { folderWith, read } from "../support/webs.js";
import { contentsOf, manifest, messagesOf, write } from "./support.js";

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
