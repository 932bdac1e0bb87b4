// From an error back to the web: line directives, source maps and `weave where`.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { cpSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { folderWith, launcher, read, weave } from "../support/webs.js";
import { compiled, execute, tangle, tangledText, webOf } from "./support.js";

const nested = (language, outer, inner) =>
  webOf(language, `@h Start.\n\n=\n${outer}\n\n@ Detail.\n\n@<the work@> =\n\n${inner}\n`);

const lineOf = (text, wanted) => text.split("\n").findIndex((line) => line.includes(wanted)) + 1;
const sectionLine = (web, wanted) => lineOf(web["Sections/Main.w"], wanted);

describe("line directives", () => {
  test("make gcc name the section, even after a branch that it skips", async () => {
    const web = nested(
      "C",
      "int main(void) {\n#if 0\n\t@<the work@>;\n#endif\n\tfirst;\n\t@<the work@>;\n}",
      "second;",
    );
    const { stderr } = await compiled(web);
    for (const name of ["first", "second"]) {
      expect(stderr).toMatch(new RegExp(`^Sections/Main.w:${sectionLine(web, name)}:\\d+: error: '${name}'`, "m"));
    }
  });

  test("escape the path", async () => {
    const name = 'a "b" \\c.c.md';
    const { text } = await tangle({ [name]: "# T\n\nText.\n\n\tint x;\n" }, {}, name);
    expect(text).toBe('#line 5 "a \\"b\\" \\\\c.c.md"\nint x;\n');
  });

  const directed = (path, outer) =>
    tangledText(
      [
        ["root", outer],
        ["x", ["inner"]],
      ],
      {},
      { lineDirectives: true },
      path,
    );

  test.each([
    ["a.go", "//line ../source:2"],
    ["a.pl", '#line 2 "source"'],
    ["a.cs", '#line 2 "../source"'],
    ["a.hs", '{-# LINE 2 "source" #-}'],
  ])("take the form of %s", (path, directive) => {
    expect(directed(path, ["x"])).toBe(`${directive}\nx\n`);
  });

  test.each([
    ["a.c", "#define A \\", ""],
    ["a.c", "/* comment", "*/"],
    ["a.cpp", 'R"x(raw )"', ')x"'],
    ["a.go", "s := `", "`"],
    ["a.cs", 's = @"a""', '";'],
    ["a.pl", "print <<'END';", "END"],
    ["a.pl", "print q{", "};"],
    ["a.pl", "__DATA__", ""],
  ])("in %s never land inside %s", (path, open, close) => {
    expect(directed(path, [open, "<<x>>", close])).toContain(`${open}\ninner\n`);
  });

  test("never go above #!, nor into a language that has none", () => {
    expect(directed("a.pl", ["#!/usr/bin/perl", "x"])).toBe('#!/usr/bin/perl\n#line 3 "source"\nx\n');
    expect(directed("a.py", ["if 1:", "  <<x>>"])).toBe("if 1:\n  inner\n");
  });
});

test("a source map makes node name the section in a stack trace", () => {
  const web = nested("JavaScript", "function f() {\n    @<the work@>\n}\nf();", 'const e = new Error("no");\nthrow e;');
  const folder = join(folderWith(), "my web");
  cpSync(folderWith(web), folder, { recursive: true });
  expect(weave(folder, ["tangle", "--source-maps"]).status).toBe(0);
  const { stderr } = execute(process.execPath, ["--enable-source-maps", "Tangled/demo.js"], folder);
  expect(stderr).toContain(`${join(folder, "Sections/Main.w")}:${sectionLine(web, "new Error")}:11`);
});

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

  test("sees past an edit, and says so of the edit itself", () => {
    const folder = folderWith(web);
    weave(folder, ["tangle"]);
    writeFileSync(join(folder, "Tangled/demo.c"), `int edit;\n${read(folder, "Tangled/demo.c")}`);
    expect(ask(folder, "Tangled/demo.c").stdout).toContain(`${place}\n`);
    expect(weave(folder, ["where", "Tangled/demo.c:1"])).toMatchObject({
      status: 1,
      stderr: expect.stringContaining("not in the web"),
    });
    expect(weave(folder, ["where", "Tangled/demo.c:99"]).stderr).toContain("has only");
    expect(weave(folder, ["where", "Tangled/demo.c"]).status).toBe(2);
  });

  test("rewrites a Python traceback", () => {
    const python = nested("Python", "def f():\n    @<the work@>\nf()", "x = 0\n1 / x");
    const folder = folderWith(python);
    weave(folder, ["tangle"]);
    const { stderr } = execute("python3", ["Tangled/demo.py"], folder);
    const { stdout } = weave(folder, ["where", "-"], { input: stderr });
    expect(stdout).toContain(`File "Sections/Main.w", line ${sectionLine(python, "1 / x")}, in f\n    1 / x`);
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
