// Pangler and Markion, which keep the names of files apart from those of chunks.
import { describe, expect, test } from "vitest";
import { fence, tangled } from "../support/projects.js";

describe("Pangler", () => {
  test("a file is an id that looks like one, has a path, or is an entry", async () => {
    const { code, problems } = await tangled({
      "a.md": [
        fence("{#src/a.rs .rust}", "  <<a.mp3>>;", "x <<Makefile>>") +
          fence("{#a.mp3}", "1", "2") +
          fence("{.rust}", "no"),
        fence('{#b path="dir/"}', "b") + fence("{#Makefile .entry}", "<<Makefile>>") + fence("{#Makefile}", "all:"),
      ].join(""),
    });
    expect(problems).toEqual([]);
    expect(code).toEqual({ "src/a.rs": "  1\n  2;\nx <<Makefile>>\n", "dir/b": "b\n", Makefile: "all:\n" });
  });

  test("blocks append across documents, unless they override", async () => {
    const { code } = await tangled({
      "a.md": fence("{#a.c}", "<<x>>") + fence("{#x}", "old") + fence("{#b.c}", "old"),
      "b.md": fence("{#x .override}", "new") + fence("{#x}", "more") + fence("{#b.c .override}", "new"),
    });
    expect(code).toEqual({ "a.c": "new\nmore\n", "b.c": "new\n" });
  });

  test("a file cannot be used", async () => {
    const { problems } = await tangled({ "a.md": fence("{#a.c}", "<<b.c>>") + fence("{#b.c}") });
    expect(problems).toEqual(['a.md:2: error: "b.c" is a file, so it cannot be used']);
  });
});

describe("Markion", () => {
  test("files append, the last block wins, and the blanks before a use go before each line", async () => {
    const { code, problems } = await tangled({
      "a.md": [
        fence("sh file run.sh the launcher", "f(  [[include args]]) [[ include run.sh ]]") +
          fence(" block args", "old"),
        fence("sh block args", `"a" 'b'`, "", "c") + fence("sh file run.sh", "end") + fence("sh block run.sh", "!"),
      ].join(""),
    });
    expect(problems).toEqual([]);
    expect(code).toEqual({ "run.sh": `f(  "a" 'b'\n  \n  c) !\nend\n` });
  });

  test("each document has its own names, and its files go beside it", async () => {
    const program = (word) => fence("c file x.c", "[[ include b ]]") + fence("c block b", word);
    expect((await tangled({ "a.md": program("1"), "sub/b.md": program("2") })).code).toEqual({
      "x.c": "1\n",
      "sub/x.c": "2\n",
    });
  });

  test("a slash ends a name, with a warning", async () => {
    const { code, problems } = await tangled({ "a.md": fence("c file src/x.c", "x") }, { notation: "markion" });
    expect([code, problems]).toEqual([
      { src: "x\n" },
      ['a.md:1: warning: a name ends at "/", so this file is just "src"'],
    ]);
  });
});
