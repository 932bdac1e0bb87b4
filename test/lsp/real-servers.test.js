// The proxy with tsc, pyright and clangd, as they are found on PATH.
import { delimiter } from "node:path";
import { expect, test, vi } from "vitest";
import { chunk, editorWith, eventually, webOf } from "../support/editor.js";
import { needs } from "../support/needs.js";
import { filesIn } from "../support/webs.js";
import { installed } from "./real-servers.js";

function opened(files) {
  vi.stubEnv("PATH", installed + delimiter + process.env.PATH);
  return editorWith(files, { open: ["Main.md"], settings: { defaultServers: true } });
}

/** Takes the item as an editor would, but for its own text. */
async function importBy(editor, marked, label) {
  const item = await eventually(async () => {
    const { items } = await editor.ask("completion", "Main.md", marked, { context: { triggerKind: 1 } });
    const found = items.find((each) => each.label === label);
    expect(found).toBeDefined();
    return found;
  });
  const { additionalTextEdits = [], command } = await editor.client.sendRequest("completionItem/resolve", item);
  await editor.apply({ changes: { [editor.uriOf("Main.md")]: additionalTextEdits } });
  if (command) await editor.client.sendRequest("workspace/executeCommand", command);
}

test("tsc: between two targets that are not on the disk, and a file that is", async () => {
  const files = webOf("TypeScript", {
    Main: [
      chunk("{{main.ts}} =", "{{Imports}}\nexport function run() {\n  {{Body}}\n}"),
      chunk("{{Body}} =", "return double(1) + triple(2) + outside;"),
    ],
    Library: [
      chunk(
        "{{Imports}} (webwide) =",
        'import { double } from "./library.ts";\nimport { outside } from "../plain.ts";',
      ),
      chunk(
        "{{library.ts}} =",
        "export const double = (n: number) => 2 * n;\nexport const triple = (n: number) => 3 * n;",
      ),
    ],
  });
  files["plain.ts"] = "export const outside = 1;\n";
  const editor = await opened(files);
  await eventually(() => expect(editor.faults).toEqual(["Main.md:15: triple — Cannot find name 'triple'."]));
  expect(await editor.places("definition", "Main.md", "dou‸ble(")).toEqual(["Library.md:13: double"]);
  expect(await editor.places("definition", "Main.md", "out‸side")).toEqual(["plain.ts:1: outside"]);
  expect(await editor.places("references", "Main.md", "dou‸ble(")).toEqual([
    "Library.md:13: double",
    "Library.md:6: double",
    "Main.md:15: double",
  ]);
  expect((await editor.ask("signatureHelp", "Main.md", "double(‸")).signatures[0].label).toBe(
    "double(n: number): number",
  );
  await importBy(editor, "tripl‸e", "triple");
  expect(editor.textOf("Library.md")).toContain('import { double, triple } from "./library.ts";');
  await eventually(() => expect(editor.faults).toEqual([]));
  await editor.replace("Library.md", "double = (n: number)", "double = (n: any[])");
  await eventually(() =>
    expect(editor.faults).toContainEqual(expect.stringMatching(/^Main.md:15: 1 — Argument of type/)),
  );
  expect(filesIn(editor.folder)).toEqual(Object.keys(files).sort());
});

test("pyright: an import goes into an indented block with that block's margin", async () => {
  const editor = await opened(
    webOf("Python", {
      Main: [
        "{{main.py}} =\n\n    import os\n    def run():\n        {{Body}}\n",
        "{{Body}} =\n\n    return os.sep, TypedDic\n",
      ],
    }),
  );
  await importBy(editor, "TypedDic‸", "TypedDict");
  expect(editor.textOf("Main.md")).toMatch(/\n {4}import os\n {4}from typing import TypedDict\n {4}def run/);
  const { items } = await editor.ask("completion", "Main.md", "os.‸sep", {
    context: { triggerKind: 2, triggerCharacter: "." },
  });
  expect(items.map(({ label }) => label)).toContain("getcwd");
});

test(
  "clangd: a function is renamed with the prototype that we write, and a header need not be saved",
  needs("clangd"),
  async () => {
    const files = (name) =>
      webOf("C", {
        Main: [`The start.\n\n    #include "shape.h"\n    int main(void) { return ${name}(SIDES); }\n`],
        Library: [
          `A helper.\n\n    int ${name}(int n) {\n      return 2 * n;\n    }\n`,
          chunk("{{shape.h}} =", "enum { SIDES = 4 };", "c"),
        ],
      });
    const editor = await opened(files("twice"));
    expect(await editor.places("definition", "Main.md", "SI‸DES")).toEqual(["Library.md:12: SIDES"]);
    expect(await editor.places("references", "Main.md", "tw‸ice")).toEqual(["Library.md:5: twice", "Main.md:6: twice"]);
    await editor.rename("Main.md", "tw‸ice", "doubled");
    for (const name of ["Main.md", "Library.md"]) expect(editor.textOf(name)).toBe(files("doubled")[name]);
    await editor.replace("Library.md", "SIDES", "EDGES");
    await eventually(() =>
      expect(editor.faults).toContainEqual(expect.stringMatching(/^Main.md:6: SIDES — Use of undeclared/)),
    );
    expect(filesIn(editor.folder)).toEqual(Object.keys(files()).sort());
  },
);
