// From an error back to the web: line directives and source maps.
import { cpSync, existsSync } from "node:fs";
import { join } from "node:path";
import { originalPositionFor, TraceMap } from "@jridgewell/trace-mapping";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { withGrammars } from "../../src/languages/grammar.ts";
import { withLineDirectives } from "../../src/tangle/line-directives.ts";
import { TangledLines } from "../../src/tangle/lines.ts";
import { needs } from "../support/needs.js";
import { folderWith, read, weave } from "../support/webs.js";
import { compiled, execute, nested, sectionLine, tangle, tangledText, webOf } from "./support.js";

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
    withGrammars(() =>
      tangledText(
        [
          ["root", outer],
          ["x", ["inner"]],
        ],
        {},
        { lineDirectives: true },
        path,
      ),
    );

  test.each([
    ["a.go", "//line source:2"],
    ["a.pl", '#line 2 "source"'],
    ["a.cs", '#line 2 "../source"'],
    ["a.hs", '{-# LINE 2 "source" #-}'],
  ])("take the form of %s", async (path, directive) => {
    expect(await directed(path, ["x"])).toBe(`${directive}\nx\n`);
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
  ])("in %s never land inside %s", async (path, open, close) => {
    expect(await directed(path, [open, "<<x>>", close])).toContain(`${open}\ninner\n`);
  });

  test.each([
    [["// #include <stdio.h>", "<<c>>", 'import "C"']],
    [["/*", "#include <stdio.h>", "*/", "<<c>>", "import (", '\t"C"', ")"]],
  ])("stay out of a cgo preamble: %j", async (preamble) => {
    const chunks = [
      ["root", ["package main", "", "<<all>>", "<<x>>"]],
      ["all", preamble],
      ["c", ["// int one;"]],
      ["x", ["var x int"]],
    ];
    const text = await withGrammars(() => tangledText(chunks, {}, { lineDirectives: true }, "a.go"));
    expect(text).toContain(
      `package main\n\n${preamble
        .slice(0, preamble.findIndex((line) => line.includes('"C"')) + 1)
        .join("\n")
        .replace("<<c>>", "// int one;")}`,
    );
    expect(text).toMatch(/\/\/line source:\d+\nvar x int/);
  });

  test("make Go's compiler name the section, from the web's folder", needs("go"), () => {
    const web = nested("Go", "package demo\n\nfunc f() {\n\t@<the work@>\n}", "oops()");
    const folder = folderWith({ ...web, "go.mod": "module demo\n" });
    weave(folder, ["tangle", "--line-directives"]);
    const { stderr } = execute("go", ["build", "./Tangled"], folder);
    expect(stderr).toContain(`\nSections/Main.w:${sectionLine(web, "oops")}: undefined: oops`);
  });

  test("never go above #!, nor into a language that has none", async () => {
    expect(await directed("a.pl", ["#!/usr/bin/perl", "x"])).toBe('#!/usr/bin/perl\n#line 3 "source"\nx\n');
    expect(await directed("a.py", ["if 1:", "  <<x>>"])).toBe("if 1:\n  inner\n");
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

describe("the contents file", () => {
  const webWith = (head) => webOf("Perl", "@ Text.\n\n=\nprint 1;\n", { head });

  test("sets the tangle folder, source maps and line directives, and the command line overrides it", () => {
    const folder = folderWith(webWith("Tangle To: src/\nSource Maps: yes\nLine Directives: yes\n"));
    expect(weave(folder, ["build"]).status).toBe(0);
    expect(read(folder, "src/demo.pl")).toBe('#line 6 "Sections/Main.w"\nprint 1;\n');
    expect(JSON.parse(read(folder, "src/demo.pl.map")).sources).toEqual(["../Sections/Main.w"]);
    weave(folder, ["build", "--no-source-maps", "--no-line-directives"]);
    expect([read(folder, "src/demo.pl"), existsSync(join(folder, "src/demo.pl.map"))]).toEqual(["print 1;\n", false]);
  });

  test("is not needed: the head of a single file can say the same", () => {
    const folder = folderWith({ "a.py.md": 'Tangle To: src\nAuthor:\n\n# A\n\n    print("[[Author]]")\n' });
    expect(weave(folder, ["build", "a.py.md", "--strict", "--source-maps"]).status).toBe(0);
    expect([read(folder, "src/a.py"), existsSync(join(folder, "src/a.py.map"))]).toEqual(['print("")\n', true]);
  });

  test.each(["Tangle To: ../out", "Tangle To: ~/out", "Tangle To: /tmp", "Source Maps: perhaps"])(
    "cannot say %s",
    async (line) => {
      const { errors } = await tangle(webWith(line));
      expect(errors.map(({ position }) => position.line)).toEqual([3]);
    },
  );
});
