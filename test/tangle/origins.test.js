// From an error back to the web: line directives and source maps.
import { cpSync } from "node:fs";
import { join } from "node:path";
import { originalPositionFor, TraceMap } from "@jridgewell/trace-mapping";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { withLineDirectives } from "../../src/tangle/line-directives.ts";
import { TangledLines } from "../../src/tangle/lines.ts";
import { folderWith, read, weave } from "../support/webs.js";
import { compiled, execute, nested, sectionLine, tangle, tangledText } from "./support.js";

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

  test("give gcc back exactly the path, whatever is in it", () => {
    // gcc cannot expand __FILE__ to a name with a carriage return, however it is escaped.
    const unit = fc.constantFrom(..."a1 \"\\?'=%\n\t\x01\x85é猫", "??", "*", "\u2028");
    const names = fc.sample(fc.string({ unit, minLength: 1, maxLength: 12 }), { seed: 5, numRuns: 200 });
    const lines = names.map((name) => ({ text: 'puts(__FILE__ "|");', origin: { file: `/web/${name}`, line: 7 } }));
    const file = {
      lines: new TangledLines(lines),
      target: { language: "c" },
      linked: { web: { folder: "/web" } },
      path: "a.c",
    };
    const body = withLineDirectives(file).texts;
    const folder = folderWith({ "a.c": `#include <stdio.h>\nint main(void) {\n${body.join("\n")}\n}\n` });
    expect(execute("gcc", ["-trigraphs", "a.c"], folder).stderr).toBe("");
    expect(execute("./a.out", [], folder).stdout.split("|\n")).toEqual([...names, ""]);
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

test("a source map leads from each word to the same word in the section", () => {
  const web = nested("Python", "def outer():\n    @<the work@>\nouter()", "first = 1\nreturn first + second");
  const folder = folderWith(web);
  weave(folder, ["tangle", "--source-maps"]);
  const map = new TraceMap(read(folder, "Tangled/demo.py.map"));
  expect([map.version, map.sources]).toEqual([3, ["../Sections/Main.w"]]);
  const source = web["Sections/Main.w"].split("\n");
  const found = read(folder, "Tangled/demo.py")
    .split("\n")
    .flatMap((text, index) =>
      Array.from(text.matchAll(/\w+/g), (word) => {
        const { line, column } = originalPositionFor(map, { line: index + 1, column: word.index });
        return source[line - 1].slice(column, column + word[0].length);
      }),
    );
  expect(found.join(" ")).toBe("def outer first 1 return first second outer");
});
