// `weave where`, asked about one line and as a filter.

import { spawn } from "node:child_process";
import { once } from "node:events";
import { rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { stripVTControlCharacters } from "node:util";
import { describe, expect, test } from "vitest";
import { needs } from "../support/needs.js";
import { folderWith, launcher, read, repository, weave } from "../support/webs.js";
import { execute, lineOf, nested, sectionLine } from "./support.js";

describe("weave where", () => {
  const web = nested("C", "int main(void) {\n\t@<the work@>;\n}", "int a = 1;\nreturn a;");
  const place = `Sections/Main.w:${sectionLine(web, "return a")}`;
  const ask = (folder, file, ...more) =>
    weave(folder, ["where", `${file}:${lineOf(read(folder, file), "return a")}`, ...more]);

  test("gives the place, the paragraph and the chain of chunks", () => {
    const folder = folderWith(web);
    weave(folder, ["tangle"]);
    expect(ask(folder, "Tangled/demo.c").stdout.split("\n")).toEqual([
      place,
      "§1.1 of Main",
      '  in "the work" (Sections/Main.w:12)',
      "  in a nameless chunk (Sections/Main.w:5)",
      "",
    ]);
  });

  test.each([
    ["out/demo.c", ["--out", "out", "--no-line-directives", "--expand-tabs", "3"]],
    ["Tangled/src/demo.cpp", ["--split-header"]],
  ])("is right about %s", (file, words) => {
    const folder = folderWith(web);
    weave(folder, ["tangle", ...words]);
    expect(ask(folder, file).stdout.split("\n")[0]).toBe(place);
  });

  test("finds the web from another folder, with or without a manifest", () => {
    const folder = folderWith(Object.fromEntries(Object.entries(web).map(([path, text]) => [`web/${path}`, text])));
    weave(folder, ["tangle", "web", "--out", "out"]);
    weave(folder, ["tangle", "web"]);
    rmSync(join(folder, "web/Tangled/.weave-manifest.json"));
    for (const file of ["out/demo.c", "web/Tangled/demo.c"])
      expect(ask(folder, file).stdout).toContain(`web/${place}\n`);
  });

  test("sees past an edit, and gives the nearest place for the edit itself", () => {
    const folder = folderWith(web);
    weave(folder, ["tangle"]);
    writeFileSync(join(folder, "Tangled/demo.c"), `int edit;\n${read(folder, "Tangled/demo.c")}`);
    expect(ask(folder, "Tangled/demo.c").stdout).toContain(`${place}\n`);
    expect(weave(folder, ["where", "Tangled/demo.c:1"])).toMatchObject({
      status: 0,
      stdout: expect.stringMatching(/^Sections\/Main.w:\d+\n/),
      stderr: expect.stringContaining("nearest place"),
    });
    expect(weave(folder, ["where", "Tangled/demo.c:99"]).stderr).toContain("has only");
    expect(weave(folder, ["where", "Tangled/demo.c"]).status).toBe(2);
  });

  const tsc = join(repository, "node_modules/.bin/tsc");
  test.for([
    [
      "Python",
      "python3 Tangled/demo.py",
      "def f():\n    @<the work@>\nf()",
      "x = 0\nx / x",
      'File "FILE", line LINE, in f',
    ],
    ["C", "gcc Tangled/demo.c", "void f(void) {\n    @<the work@>\n}", "int y;\ny = x;", "FILE:LINE:5: error"],
    ["Rust", "rustc Tangled/demo.rs", "fn main() {\n    @<the work@>\n}", "\nlet y = x;", "--> FILE:LINE:9\n"],
    ["TypeScript", `${tsc} --noEmit Tangled/demo.ts`, "{\n    @<the work@>\n}", "\nlet y = x;", "FILE(LINE,9): error"],
    [
      "TypeScript",
      `${tsc} --noEmit --pretty Tangled/demo.ts`,
      "{\n  @<the work@>\n}",
      "\nlet y = x;",
      "FILE:LINE:9 - error",
    ],
    ["JavaScript", "node Tangled/demo.js", "{\n    @<the work@>\n}", "\nlet y = x;", "(FILE:LINE:9)"],
    ["Perl", "perl Tangled/demo.pl", "{\n    @<the work@>\n}", "\ndie 'x';", "x at FILE line LINE."],
    ["Bash", "bash Tangled/demo.sh", "true\n@<the work@>", "true\n./x", "FILE: line LINE: ./x"],
  ])("rewrites the real messages of %s", ([language, command, outer, inner, expected]) => {
    if (language !== "TypeScript") needs(command.split(" ")[0]);
    const files = nested(language, outer, inner);
    const folder = folderWith(files);
    weave(folder, ["tangle", "--no-line-directives"]);
    const ran = execute("sh", ["-c", `${command} 2>&1`], folder);
    const line = sectionLine(files, inner.split("\n")[1]);
    expect(stripVTControlCharacters(weave(folder, ["where", "-"], { input: ran.stdout }).stdout)).toContain(
      expected.replace("FILE", "Sections/Main.w").replace("LINE", line),
    );
  });

  test("says so when there is no such file, and is quiet when its reader leaves", () => {
    const folder = folderWith(web);
    expect(weave(folder, ["where", "absent.c:1"]).stderr).toContain("there is no file absent.c");
    const pipeline = `awk 'BEGIN { while (++n < 2000) printf "%d%600s\\n", n, "" }' 2>/dev/null | "${process.execPath}" "${launcher}" where - | head -n 1`;
    expect(execute("sh", ["-c", pipeline], folder)).toMatchObject({ stdout: `1${" ".repeat(600)}\n`, stderr: "" });
  });

  test("rewrites compilers' messages, and leaves everything else alone", () => {
    const folder = folderWith({ ...web, "lib/demo.c": "int other;\nint more;\nint most;\nint last;\n" });
    weave(folder, ["tangle", "--no-line-directives"]);
    const at = lineOf(read(folder, "Tangled/demo.c"), "return a");
    const [file, line] = place.split(":");
    const messages = [
      [`Tangled/demo.c:${at}:9: error: no`, `${place}:8: error: no`],
      [`Tangled/demo.c(${at},9): error TS1`, `${file}(${line},8): error TS1`],
      [`  --> Tangled/demo.c:${at}:2`, `  --> ${place}:1`],
      [`./demo.c:${at}:2: undefined`, `${place}:1: undefined`],
      [`\t${folder}/Tangled/demo.c:${at} +0x1d`, `\t${place} +0x1d`],
      [`\x1b[01m\x1b[KTangled/demo.c:${at}:\x1b[m`, `\x1b[01m\x1b[K${place}:\x1b[m`],
      ...[`lib/demo.c:${at}: no`, `${place}: error`, "at 12:30, see http://a.org:80"].map((same) => [same, same]),
    ];
    const { stdout } = weave(folder, ["where", "-"], { input: messages.map(([given]) => given).join("\n") });
    expect(stdout.split("\n")).toEqual(messages.map(([, expected]) => expected));
  });

  test("passes each line on before the input ends, byte for byte", async () => {
    const filter = spawn(process.execPath, [launcher, "where", "-"], { cwd: folderWith() });
    const line = Buffer.from([0xe9, 13, 10]);
    filter.stdin.write(line);
    expect((await once(filter.stdout, "data"))[0]).toEqual(line);
    filter.stdin.end();
    expect(await once(filter, "close")).toEqual([0, null]);
  });
});
