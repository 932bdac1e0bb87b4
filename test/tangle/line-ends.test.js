// Targets for Windows: their line ends and their names.
import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { loaded, loadedFile } from "../support/loading.js";
import { folderWith } from "../support/webs.js";

const chunk = (header, code = "a\n    b") => `${header} =\n\n    ${code}\n\n`;

describe("the option crlf", () => {
  it.each(["{{S}} (tangled to go.bat, crlf)", "{{S}} (CRLF and tangled to go.bat)", "{{bin/go.bat}} (crlf)"])(
    "works in %s",
    async (header) => {
      expect(Object.values((await loadedFile("a.md", chunk(header))).code)).toEqual(["a\r\nb\r\n"]);
    },
  );

  it("holds through a long file", async () => {
    const { code } = await loadedFile(
      "a.md",
      chunk("{{S}} (tangled to a, crlf)", Array(1_001).fill("x").join("\n    ")),
    );
    expect(String(code.a)).toBe("x\r\n".repeat(1_001));
  });

  it("is an error on a chunk that is no file", async () => {
    const { reports } = await loadedFile("a.py.md", `    {{S}}\n\n${chunk("{{S}} (crlf)")}`);
    expect(reports).toEqual([expect.stringContaining("a.py.md:3: error: only a chunk that is a file")]);
  });
});

describe(".editorconfig", () => {
  const names = ["a.bat", "b.cmd", "d/e/c.bat", "f2.txt", "f12.txt"];
  const web =
    names.map((name) => chunk(`{{${name} file}} (tangled to ${name})`)).join("") +
    chunk("{{s}} (tangled to s)", "#!/bin/sh");

  async function withCrlf(files, options) {
    const folder = folderWith({ ".git/HEAD": "", "web/a.md": web, ...files });
    const { code } = await loaded(folder, "web/a.md", options);
    return Object.keys(code).filter((name) => code[name].includes("\r"));
  }

  it.each([
    ["*", names],
    ["*.{bat,cmd}", names.slice(0, 3)],
    ["web/Tangled/*.bat", ["a.bat"]],
    ["/web/**.bat", ["a.bat", "d/e/c.bat"]],
    ["web/**/Tangled/?.cmd", ["b.cmd"]],
    ["[!a-b].*", ["d/e/c.bat"]],
    ["f{1..9}.txt", ["f2.txt"]],
    ["Tangled/*", []],
  ])("[%s] gives CRLF to %j", async (glob, expected) => {
    expect(await withCrlf({ ".editorconfig": `[${glob}]\nEnd_of_line = CRLF\n` })).toEqual(expected);
  });

  it("gives way to later sections and nearer files, and counts wherever the code is sent", async () => {
    const outer = { ".editorconfig": "[*]\nend_of_line = crlf\n[*.txt]\nend_of_line = lf\n" };
    const inner = "[*.bat]\nend_of_line = unset\n";
    expect(await withCrlf({ ...outer, "web/.editorconfig": inner }, { tangleOut: join(folderWith(), "out") })).toEqual([
      "b.cmd",
    ]);
    expect(await withCrlf({ ...outer, "web/.editorconfig": `root = true\n${inner}` })).toEqual([]);
  });
});

it("a target that Windows cannot name draws a warning, and is tangled", async () => {
  const { code, reports } = await loadedFile("a.md", chunk("{{S}} (tangled to src/aux.c)"));
  expect(Object.keys(code)).toEqual(["src/aux.c"]);
  expect(reports).toEqual([expect.stringMatching(/^a.md:1: warning: Windows cannot .*"aux" is the name of a device/)]);
});
