// The same requests in every notation.
import { describe, expect, test } from "vitest";
import { notations } from "../stitch/random-webs.js";
import { editorWith, eventually } from "../support/editor.js";
import { scriptedServer } from "./scripted.js";

const all = {
  ...notations,
  Org: {
    file: "web.org",
    use: (name) => `<<${name}>>`,
    chunk: (name, code) => [
      ...(name === "root" ? [] : [`#+name: ${name}`]),
      `#+begin_src python :noweb yes${name === "root" ? " :tangle out.py" : ""}`,
      ...code.map((line) => `  ${line}`),
      "#+end_src",
    ],
  },
  CWEB: {
    file: "web.w",
    head: ["@* A web."],
    prose: (words) => `@ ${words}`,
    use: (name) => `@<${name}@>`,
    chunk: (name, code) => [name === "root" ? "@c" : `@<${name}@>=`, ...code],
  },
};

describe.each(Object.entries(all))("%s", (_, { file, head = [], use, chunk, isFlat, prose = (words) => words }) => {
  const indent = isFlat ? "" : "  ";
  const textOf = (...chunks) =>
    `${[...head, ...chunks.flatMap(([name, ...code], at) => [prose(`Words ${at}.`), "", ...chunk(name, code, true), ""])].join("\n")}\n`;
  const text = (name = "part") =>
    use
      ? textOf(["root", "if (a) {", indent + use(name), "}"], [name, "one(1)", "two(2)", "three(3)"])
      : textOf(["p", "one(1)"], ["q", "two(2)"]);
  const atUse = use?.("pa‸rt");

  test("reaches the code's server at the right column", async () => {
    const command = scriptedServer();
    const servers = Object.fromEntries(
      ["javascript", "python", "rust", "sh", "ruby", "haskell", "nim", "text", "c"].map((language) => [
        language,
        command,
      ]),
    );
    const editor = await editorWith({ [file]: text() }, { servers });
    const { contents, range } = await editor.ask("hover", file, "t‸wo(2)");
    expect([contents, range]).toEqual([expect.stringMatching(/^two /), editor.rangeOf(file, "two")]);
  });

  test.runIf(use)("renames a chunk", async () => {
    const editor = await editorWith({ [file]: text() });
    expect(await editor.places("references", file, atUse)).toEqual([
      expect.stringMatching(/: part$/),
      expect.stringMatching(/: part$/),
    ]);
    await editor.rename(file, atUse, "piece");
    expect(editor.textOf(file)).toBe(text("piece"));
  });

  test.runIf(use)("extracts lines, and inlines them again", async () => {
    const editor = await editorWith({ [file]: text() });
    const lines = text().match(/two\(2\)\n.*three\(3\)/)[0];
    await editor.act(file, lines, "Extract");
    expect(editor.textOf(file).match(/new-chunk/g)).toHaveLength(2);
    await editor.act(file, use("new‸-chunk"), "Inline");
    expect(editor.textOf(file).replace(/\n+/g, "\n")).toBe(text().replace(/\n+/g, "\n"));
  });

  test.runIf(use)("completes a use, and defines one that is missing", async () => {
    const editor = await editorWith({ [file]: text().replace("two(2)", use("other")) });
    const { items } = await editor.ask("completion", file, atUse);
    expect(items.map(({ label }) => label)).toContain("part");
    await editor.act(file, use("ot‸her"), "Define");
    expect(await editor.places("definition", file, use("ot‸her"))).toEqual([expect.stringMatching(/: other$/)]);
    await eventually(() => expect(editor.faults.join()).not.toContain("other"));
  });
});
