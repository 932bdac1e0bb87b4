// `weave tangle` and its options.

import { statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { tangleWeb, textOf } from "../../src/tangle/index.ts";
import { needs } from "../support/needs.js";
import { filesIn, folderWith, launcher, read, weave } from "../support/webs.js";
import { execute, modelWeb, webOf } from "./support.js";

const script = webOf(
  "Python",
  "@ Code.\n\n=\n#!/usr/bin/env python3\n@<greeting@>\n\n@ More.\n\n@<greeting@> =\nprint(1)\n",
);

test("it writes beside the web wherever it is run, and says what it wrote", () => {
  const folder = folderWith(script);
  expect(weave(join(folder, "Sections"), ["tangle", ".."]).stdout).toBe("Tangled ../Tangled/demo.py\n");
  expect(statSync(join(folder, "Tangled/demo.py")).mode & 0o100).toBe(0o100);
  expect(weave(folder, ["tangle"]).stdout).toBe("Up to date: Tangled/demo.py\n");
});

test("--check fails on a stale file, which only --force replaces", () => {
  const folder = folderWith(script);
  weave(folder, ["tangle"]);
  expect(weave(folder, ["tangle", "--check"]).status).toBe(0);
  writeFileSync(join(folder, "Tangled/demo.py"), "edited\n");
  expect(weave(folder, ["tangle", "--check"])).toMatchObject({ status: 1, stderr: expect.stringContaining("edited") });
  expect(weave(folder, ["tangle"]).status).toBe(1);
  expect(read(folder, "Tangled/demo.py")).toBe("edited\n");
  expect(weave(folder, ["tangle", "--force"]).status).toBe(0);
});

test("--stdout and --root print, and write nothing", () => {
  const folder = folderWith(script);
  expect(weave(folder, ["tangle", "--stdout"]).stdout).toMatch(/^#!.*\nprint\(1\)\n+$/);
  expect(weave(folder, ["tangle", "--root", "greeting"]).stdout).toBe("print(1)\n");
  expect(weave(folder, ["tangle", "--root", "demo.py"]).stdout).toMatch(/^#!/);
  expect(weave(folder, ["tangle", "--root", "greting"])).toMatchObject({
    status: 1,
    stderr: expect.stringContaining('did you mean "greeting"?'),
  });
  expect(weave(folder, ["tangle", "--stdout", "--check"]).status).toBe(2);
  expect(filesIn(folder)).toEqual(Object.keys(script).sort());
});

test("--root minds only the chunks that it uses", () => {
  const folder = folderWith({ "a.nw": "<<good>>=\nfine\n@\n<<bad>>=\n<<missing>>\n@\n<<loop>>=\n<<loop>>\n@\n" });
  expect(weave(folder, ["tangle", "a.nw", "--root", "good"])).toMatchObject({
    status: 0,
    stdout: "fine\n",
    stderr: "",
  });
  expect(weave(folder, ["tangle", "a.nw", "--root", "bad"])).toMatchObject({ status: 1, stdout: "\n" });
  expect(weave(folder, ["tangle", "a.nw", "--root", "loop"])).toMatchObject({ status: 1, stdout: "" });
});

test("a long file is the same on disk as when printed, and printing it into head is no error", () => {
  const lines = Array.from({ length: 20_000 }, (_, index) => `print("猫 ${index}")\n`).join("");
  const folder = folderWith(webOf("Python", `@ Code.\n\n=\n${lines}`));
  weave(folder, ["tangle"]);
  expect(read(folder, "Tangled/demo.py")).toBe(lines);
  expect(weave(folder, ["tangle", "--stdout"]).stdout).toBe(lines);
  const pipeline = `set -o pipefail; "${process.execPath}" "${launcher}" tangle --stdout | head -n 1`;
  expect(execute("bash", ["-c", pipeline], folder)).toMatchObject({ status: 0, stdout: 'print("猫 0")\n', stderr: "" });
});

test("modules come first, headers are copied, and extracts go to their files", () => {
  const body =
    '@ Code.\n\n= (text to notes.txt)\n\tKept.\n=\n\n@ More.\n\n=\n#include "extra.h"\nint main(void) { return base + EXTRA; }\n';
  const folder = folderWith({
    ...webOf("C", body),
    "Contents.w": "Title: demo\nLanguage: C\n\nImport: low\nHeader: extra.h\n\nSections\n\tMain\n",
    "Headers/extra.h": "#define EXTRA 2\n",
    "low-module/Headers/low.h": "#define LOW 40\n",
    "low-module/Contents.w": "Title: low\nLanguage: C\n\nHeader: low.h\n\nSections\n\tBase\n",
    "low-module/Sections/Base.w": 'Base.\n\n@ Code.\n\n=\n#include "low.h"\nint base = LOW;\n',
  });
  expect(weave(folder, ["tangle"]).stderr).toBe("");
  expect(read(folder, "Tangled/notes.txt")).toBe("\tKept.\n");
  needs("gcc");
  expect(execute("sh", ["-c", "gcc Tangled/demo.c && ./a.out"], folder).status).toBe(42);
});

test("the error for a missing header says where headers go", () => {
  const contents = "Title: demo\nLanguage: C\n\nHeader: extra.h\n\nSections\n\tMain\n";
  const folder = folderWith({ ...webOf("C", "@ Code.\n\n=\nint a;\n"), "Contents.w": contents, "extra.h": "" });
  expect(weave(folder, ["tangle"])).toMatchObject({
    status: 1,
    stderr: expect.stringContaining("folder named Headers"),
  });
});

test("a C program of 5,000 nested chunks tangles and runs", () => {
  const chunks = Array.from(
    { length: 5000 },
    (_, level) => `@ Deeper.\n\n@<c${level}@> =\nn++;\n@<c${level + 1}@>;\n\n`,
  );
  const body = `@ Code.\n\n=\nint main(void) {\nint n = 0;\n@<c0@>;\n}\n\n${chunks.join("")}@<c5000@> =\nreturn n / 100;\n`;
  const folder = folderWith(webOf("C", body));
  expect(weave(folder, ["tangle"]).stderr).toBe("");
  needs("gcc");
  expect(execute("sh", ["-c", "gcc Tangled/demo.c && ./a.out"], folder).status).toBe(50);
});

test("each member of a colony is tangled", () => {
  const members = ["one", "two"].flatMap((name) =>
    Object.entries(script).map(([path, text]) => [`${name}/${path}`, text]),
  );
  const colony = 'Colony "Both" {\n\tmember: "one" at "one" to "docs/one"\n\tmember: "two" at "two" to "docs/two"\n}\n';
  const folder = folderWith({ ...Object.fromEntries(members), "colony.inweb": colony });
  expect(weave(folder, ["tangle", "colony.inweb"]).stdout).toBe(
    "Tangled one/Tangled/demo.py\nTangled two/Tangled/demo.py\n",
  );
});

describe("--split-header", () => {
  const split = (lines, path = "solution.cpp") => {
    const { files } = tangleWeb(modelWeb([["root", lines]], {}, path), { splitHeader: true });
    return Object.fromEntries(files.map((file) => [file.path, textOf(file)]));
  };
  const halves = (header, source) => ({ "include/solution.h": header, "src/solution.cpp": source });

  test("splits after the guard's own #endif", () => {
    const header = ["// top", " # ifndef SOLUTION_INCLUDED", "#if A", "#endif", "/*", "#endif */", "#endif // it"];
    expect(split([...header, "int x;"])).toEqual(halves(`${header.join("\n")}\n`, "int x;\n"));
  });

  test("without a guard all is implementation, and without its end all is header", () => {
    expect(split(["#ifndef OTHER", "#endif"])).toEqual({ "src/solution.cpp": "#ifndef OTHER\n#endif\n" });
    expect(split(["#ifndef SOLUTION_INCLUDED"])).toEqual(halves("#ifndef SOLUTION_INCLUDED\n", ""));
  });

  test("splits at marker comments", () => {
    const [h, cpp] = ["//! CW_SOLUTION_H", "//! CW_SOLUTION_CPP"];
    expect(split([h, "a", cpp, "b"])).toEqual(halves(`${h}\na\n`, `${cpp}\nb\n`));
    expect(split(["a", cpp, "b"])).toEqual(halves("", `a\n${cpp}\nb\n`));
  });

  test("gives a header that another program can include", () => {
    const header = "#ifndef DEMO_INCLUDED\n#define DEMO_INCLUDED\nint answer();\n#endif";
    const source = '#include "demo.h"\nint answer() { return twice(21); }\nint twice(int x) { return 2 * x; }';
    const more = { "user.cpp": '#include "demo.h"\nint main() { return answer(); }\n' };
    const folder = folderWith(webOf("C++", `@ Code.\n\n=\n${header}\n${source}\n`, { more }));
    weave(folder, ["tangle", "--split-header"]);
    const build = "g++ -I Tangled/include user.cpp Tangled/src/demo.cpp && ./a.out";
    needs("gcc");
    expect(execute("sh", ["-c", build], folder)).toMatchObject({ status: 42, stderr: "" });
  });

  test("leaves headers and other languages alone", () => {
    expect({ ...split(["a"], "x.h"), ...split(["b"], "x.py") }).toEqual({ "x.h": "a\n", "x.py": "b\n" });
  });
});
