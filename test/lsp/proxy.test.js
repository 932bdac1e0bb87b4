// The way between the web and a language's server, with a server that does as the test says.
import { chmodSync } from "node:fs";
import { delimiter, join } from "node:path";
import { describe, expect, test, vi } from "vitest";
import { chunk, editorWith, eventually } from "../support/editor.js";
import { filesIn, folderWith } from "../support/webs.js";
import { scriptedServer } from "./scripted.js";

const servers = { typescript: scriptedServer() };
const web = (...chunks) => ({ "a.md": `# A\n\n${chunks.map((each) => chunk(...each)).join("\n")}` });
const opened = (...chunks) => editorWith(web(...chunks), { servers });

test("a chunk that is used twice has each fault once, and both its meanings", async () => {
  const editor = await opened(["{{a.ts}} =", "{{B}}\n    f({{B}});"], ["{{B}} =", '"😀" + wrong']);
  await eventually(() => expect(editor.faults).toEqual(["a.md:13: wrong — in version 1"]));
  expect((await editor.ask("hover", "a.md", "wr‸ong")).contents.value).toBe(
    "wrong on line 1\n\n---\n\nwrong on line 2",
  );
});

test("an edit to the commentary moves the faults, and the server hears nothing", async () => {
  const editor = await opened(["{{a.ts}} =", "wrong"]);
  await eventually(() => expect(editor.faults).toEqual(["a.md:6: wrong — in version 1"]));
  await editor.write("a.md", `${editor.textOf("a.md").replace("# A\n", "# A\n\nWords.\n")}\nMore.\n`);
  await eventually(() => expect(editor.faults).toEqual(["a.md:8: wrong — in version 1"]));
});

test.each([
  ["an undefined chunk", "{{Missing}}"],
  ["a cycle", "{{B}}"],
  ["a use that is half typed", "{{Mis"],
])("keeps helping with %s in the web", async (_, line) => {
  const editor = await opened(["{{a.ts}} =", "{{B}}"], ["{{B}} =", `${line}\nword`]);
  expect((await editor.ask("hover", "a.md", "wo‸rd")).range).toEqual(editor.rangeOf("a.md", "word"));
});

test("keeps helping in a target that cannot be tangled whole", async () => {
  const editor = await editorWith(
    { "a.w": "Title: A\nLanguage: C\n\n@ Words.\n\n@e B_COLOUR\n\n=\nint word;\n" },
    { servers: { c: scriptedServer() } },
  );
  expect((await editor.ask("hover", "a.w", "int wo‸rd")).range).toEqual(editor.rangeOf("a.w", "word"));
  await eventually(() => expect(editor.faults.join()).toContain("B_COLOUR"));
});

test("drops what a server says of a version that has passed", async () => {
  const editor = await opened(["{{a.ts}} =", "word"]);
  await editor.ask("hover", "a.md", "wo‸rd");
  await editor.replace("a.md", "word", "slow(wrong)");
  const renaming = expect(editor.rename("a.md", "wr‸ong", "right")).rejects.toThrow("has changed since");
  const seen = [];
  editor.client.onNotification("textDocument/publishDiagnostics", ({ diagnostics }) => seen.push(...diagnostics));
  await eventually(() => expect(editor.ask("documentSymbol", "a.md")).resolves.toHaveLength(1));
  await editor.replace("a.md", "slow(wrong)", "\nquick(wrong)");
  await renaming;
  await eventually(() => expect(seen).not.toEqual([]));
  expect(new Set(seen.map(({ range }) => editor.show("a.md", range)))).toEqual(new Set(["a.md:7: wrong"]));
});

describe("renaming", () => {
  test("is refused if it would change another copy of the chunk", async () => {
    const editor = await opened(["{{a.ts}} =", "let first;\n{{B}}\n{{B}}"], ["{{B}} =", "first"]);
    await expect(editor.rename("a.md", "let fi‸rst", "other")).rejects.toThrow(
      "line 3 of a.ts, from a.md:14, would change too",
    );
  });

  test("is refused if a name is put together from two chunks", async () => {
    const editor = await opened(["{{a.ts}} =", "let name;\nna{{B}}"], ["{{B}} =", "me"]);
    await expect(editor.rename("a.md", "let na‸me", "other")).rejects.toThrow("line 2 of a.ts");
  });

  test("reaches the name of a constant, which is in a line that we write", async () => {
    const text = (name) => `Title: A\nLanguage: C\n\n@ Words.\n\n@d ${name} 4\n\n=\nint n = ${name};\n`;
    const editor = await editorWith({ "a.w": text("SIDES") }, { servers: { c: scriptedServer() } });
    await editor.rename("a.w", "= SI‸DES", "EDGES");
    expect(editor.textOf("a.w")).toBe(text("EDGES"));
  });

  test("keeps a patch fitting", async () => {
    const chunks = (name) => [
      ["{{a.ts}} =", `let ${name};\nend`],
      ["{{a.ts}} :=", ` let ${name};\n+use(${name});`, "diff"],
    ];
    const editor = await opened(...chunks("name"));
    await editor.rename("a.md", "use(na‸me", "other");
    expect(editor.textOf("a.md")).toBe(web(...chunks("other"))["a.md"]);
  });

  test("is refused if a replaced version has the name, and that version gets no answers", async () => {
    const editor = await opened(
      ["{{a.ts}} =", "let name;\n{{B}}"],
      ["{{B}} =", "old(name)"],
      ["{{B}} :=", "fresh(name)"],
    );
    await expect(editor.rename("a.md", "let na‸me", "other")).rejects.toThrow('"name" is also at a.md:13');
    expect(await editor.ask("hover", "a.md", "ol‸d(")).toBeNull();
  });
});

describe("servers", () => {
  const two = web(["{{a.ts}} =", "{{B}}"], ["{{B}} =", "wrong"], ["{{b.py}} =", "word", "python"]);

  test.each([
    ["is missing", "no-such-server --stdio", "cannot find no-such-server"],
    ["ends at once", [process.execPath, "-e", "console.error('bad flag'); process.exit(2)"], "has ended (status 2"],
  ])("one that %s costs one message", async (_, typescript, message) => {
    const editor = await editorWith(two, { servers: { typescript, python: scriptedServer() } });
    for (const text of ["again", "and again"]) {
      expect(await editor.ask("hover", "a.md", "wr‸ong")).toBeNull();
      await editor.replace("a.md", "wrong", `wrong + ${text}`);
    }
    expect((await editor.ask("hover", "a.md", "wo‸rd")).contents).toBe("word on line 1");
    expect(editor.messages).toEqual([expect.stringContaining(message)]);
  });

  test("one that crashes takes its diagnostics with it, and the web's own features go on", async () => {
    const editor = await editorWith(two, { servers });
    await eventually(() => expect(editor.faults).toHaveLength(1));
    await editor.replace("a.md", "{{B}}", "crash;\n{{B}}");
    await eventually(() =>
      expect([editor.faults, editor.messages]).toEqual([[], [expect.stringContaining("status 3")]]),
    );
    expect(await editor.ask("hover", "a.md", "wr‸ong")).toBeNull();
    expect(await editor.places("definition", "a.md", "{{‸B}}")).toEqual(["a.md:10: B"]);
  });

  test("the usual one is taken from PATH, and never from the web, whose chunks do not run", async () => {
    const script = (command) => `#!/bin/sh\n${command}\n`;
    const bin = folderWith({
      tsc: script(
        `exec ${scriptedServer()
          .map((word) => `"${word}"`)
          .join(" ")}`,
      ),
    });
    const files = {
      ...web(["{{a.ts}} =", "word"], ["{{Run}} (run) =", "touch ran", "sh"]),
      "node_modules/.bin/tsgo": script("touch started"),
    };
    vi.stubEnv("PATH", ["node_modules/.bin", bin].join(delimiter));
    const editor = await editorWith(files, { open: [], settings: { defaultServers: true } });
    vi.spyOn(process, "cwd").mockReturnValue(editor.folder);
    for (const path of [join(bin, "tsc"), join(editor.folder, "node_modules/.bin/tsgo")]) chmodSync(path, 0o755);
    await editor.write("a.md", `${files["a.md"]}\nSee //Nowhere//.\n`);
    expect((await editor.ask("hover", "a.md", "wo‸rd")).contents).toBe("word on line 1");
    await eventually(() => expect(editor.faults.join()).toContain("Nowhere"));
    expect(filesIn(editor.folder)).toEqual(Object.keys(files));
  });
});
