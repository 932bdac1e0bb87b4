import { spawnSync } from "node:child_process";
import { existsSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { startProgress } from "../../src/cli/progress.ts";
import { needs } from "../support/needs.js";
import { classicWeb } from "../support/sites.js";
import {
  filesIn,
  folderWith,
  launcher,
  read,
  repository,
  weave,
  weaveInNewProcess,
  writeFiles,
} from "../support/webs.js";

const sound = classicWeb({
  One: "@ See //Two// and //greet//.\n\n![text](note.txt)\n\n![A plan](plan.svg) $x^2$\n\n=\ngreet();\n",
  Two: "@ =\nfunction greet() {}\n",
});
const resources = { "note.txt": "A note.", "Figures/plan.svg": "<svg/>" };
const snapshot = (folder) =>
  Object.fromEntries(filesIn(folder).map((path) => [path, readFileSync(join(folder, path), "latin1")]));

describe("weave build", () => {
  it("writes beside the web wherever it is run from, and says where", () => {
    const folder = folderWith();
    writeFiles(join(folder, "web"), { ...sound, ...resources });
    const { status, stdout, stderr } = weave(folder, ["build", "web"]);
    expect({ status, stderr }).toEqual({ status: 0, stderr: "" });
    expect(stdout).toMatch(/^Tangled web\/Tangled\/Demo.js\nWove \d+ pages. Open web\/Woven\/index.html\n$/);
    expect(read(folder, "web/Tangled/Demo.js")).toContain("function greet");
  });

  it("shows an error with its line, a caret and a hint, and leaves the last output as it was", () => {
    const folder = folderWith({ ...sound, ...resources });
    weave(folder, ["build"]);
    writeFiles(folder, { "Two.w": "Two.\n\n@ =\n\tx = @<Valeu@>;\n\n@<Value@> =\n1\n" });
    const before = snapshot(folder);
    const { status, stderr } = weave(folder, ["build"]);
    expect(status).toBe(1);
    expect(stderr).toContain(
      'Two.w:4:6: error: undefined chunk "Valeu"\n  \tx = @<Valeu@>;\n  \t    ^\n  hint: did you mean "Value"?\n',
    );
    expect(snapshot(folder)).toEqual(before);
  });

  it("builds despite warnings, unless it is strict", () => {
    const folder = folderWith(sound);
    expect(weave(folder, ["build", "--strict"]).status).toBe(1);
    expect(existsSync(join(folder, "Woven"))).toBe(false);
    expect(weave(folder, ["build"])).toMatchObject({
      status: 0,
      stderr: expect.stringContaining("warning: missing figure"),
    });
  });

  it.each([["--nonsense"], ["--notation", "cobol"], ["--base-url", "example"], ["a", "b"]])(
    "exits with 2 for %s",
    (...words) => {
      expect(weave(folderWith(sound), ["build", ...words]).status).toBe(2);
    },
  );

  it("finishes when its reader has gone", needs("bash"), () => {
    const folder = folderWith(sound);
    const piped = `"${process.execPath}" "${launcher}" build 2>&1 | true; echo "\${PIPESTATUS[0]}"`;
    expect(spawnSync("bash", ["-c", piped], { cwd: folder, encoding: "utf8" }).stdout).toBe("0\n");
    expect(existsSync(join(folder, "Woven/index.html"))).toBe(true);
  });
});

describe("the cache", () => {
  const edits = [
    ["nothing", () => {}],
    [
      "a section that another refers to",
      (folder) => writeFiles(folder, { "Two.w": "Two.\n\n@ First.\n\n@ =\nfunction greet() {}\n" }),
    ],
    ["an included file", (folder) => writeFiles(folder, { "note.txt": "Another note." })],
    ["the site", (folder) => rmSync(join(folder, "cached/index.html"))],
    ["a figure", (folder) => rmSync(join(folder, "Figures/plan.svg"))],
    ["the contents", (folder) => writeFiles(folder, { "Contents.w": sound["Contents.w"].replace("Demo", "Renamed") })],
    [
      "the cache itself",
      (_, cache) => {
        for (const path of filesIn(cache))
          writeFileSync(join(cache, path), read(cache, path).replace("greet", "GREET"));
      },
    ],
  ];

  it.each(edits)("makes no difference after a change to %s", (change, edit) => {
    // Once, each build starts anew, so that nothing but the files can carry a result over.
    const run = change === "an included file" ? weaveInNewProcess : weave;
    const folder = folderWith({ ...sound, ...resources });
    const cache = folderWith();
    const build = (...words) =>
      run(folder, ["build", "--no-tangle", ...words], { env: { ...process.env, XDG_CACHE_HOME: cache } });
    build("--out", "cached");
    expect(filesIn(cache)).not.toEqual([]);
    edit(folder, cache);
    expect(build("--out", "cached").stderr).toBe(build("--out", "afresh", "--no-cache").stderr);
    build("--out", "elsewhere");
    for (const out of ["cached", "elsewhere"])
      expect(snapshot(join(folder, out))).toEqual(snapshot(join(folder, "afresh")));
  });
});

describe("progress", () => {
  it.each([
    [true, 1_500, "\r\x1b[KWeaving: 3 of 9 files\r\x1b[K"],
    [true, 500, ""],
    [false, 1_500, ""],
  ])("on a terminal (%s) after %d ms", (isTTY, elapsed, expected) => {
    const written = [];
    const progress = startProgress({ isTTY, write: (text) => written.push(text) }, () => elapsed);
    progress.update(3, 9);
    progress.clear();
    expect(written.join("")).toBe(expected);
  });
});

describe("weave check", () => {
  it("reports faults of code and prose together as JSON, and writes nothing", () => {
    const files = classicWeb({ One: "@ See //Nowhere//.\n\n=\n@<a@>\n@<gone@>\n\n@<a@> =\n@<a@>\n" });
    const folder = folderWith(files);
    const { status, stdout } = weave(folder, ["check", "--json"]);
    const { ok, diagnostics } = JSON.parse(stdout);
    expect({ status, ok }).toEqual({ status: 1, ok: false });
    expect(diagnostics.map(({ severity, file, line }) => `${severity} ${file}:${line}`)).toEqual([
      "warning One.w:3",
      "error One.w:7",
      "error One.w:10",
    ]);
    expect(filesIn(folder)).toEqual(Object.keys(files).sort());
  });
});

describe("weave inspect", () => {
  const folder = folderWith(classicWeb({ One: "@ =\n@<Part@>\n\n@<Part@> =\n1\n" }));

  it("lists sections, chunks and targets", () => {
    expect(weave(folder, ["inspect"]).stdout).toMatch(
      /on\.html +One +2 paragraphs.*Part +One\.w:6 §1\.1.*Demo\.js +javascript/s,
    );
  });

  it("does so as JSON", () => {
    expect(JSON.parse(weave(folder, ["inspect", "--json"]).stdout).webs).toMatchObject([
      {
        sections: [{ page: "on.html", paragraphs: ["1", "1.1"] }],
        chunks: [{ name: "Part" }],
        targets: [{ path: "Demo.js" }],
      },
    ]);
  });
});

it("weave --version gives the package's version", () => {
  expect(weave(repository, ["--version"]).stdout.trim()).toBe(JSON.parse(read(repository, "package.json")).version);
});
