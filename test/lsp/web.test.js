// What the language server knows of the web itself.
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { chunk, editorWith, eventually, webOf } from "../support/editor.js";
import { filesIn, read, weave, writeFiles } from "../support/webs.js";

const demo = () =>
  webOf("TypeScript", {
    Main: [
      "## Start\n\nSee //Parts// and {{Read the input}}, but not `{{Read the input}}`.\n",
      chunk("{{main.ts}} =", "{{Read the input}}\nif (ready) {\n  {{Report}}\n}\n/* 😀 */ {{Read the...}}"),
      "## Output\n\nIt reports.\n",
      chunk("{{Report}} =", 'console.log("done");\nconsole.log("twice");'),
    ],
    Parts: [
      "The first half, for //the start -> Main//.\n",
      chunk("{{Read the input}} (webwide) =", "read(1);"),
      "The second.\n\n{{#chunk Read the input}}\n",
      chunk("{{Read the input}} +=", "read(2);"),
    ],
  });

describe("diagnostics", () => {
  test("follow unsaved text, at UTF-16 columns, and nothing is written", async () => {
    const editor = await editorWith(demo(), { open: ["Main.md"] });
    await eventually(() => expect(editor.published.get("Main.md")).toEqual([]));
    await editor.replace("Main.md", "{{Read the...}}", "{{Reed}}");
    await eventually(() => expect(editor.faults).toEqual(['Main.md:14: {{Reed}} — undefined chunk "Reed"']));
    await editor.replace("Main.md", "{{Reed}}", "");
    await eventually(() => expect(editor.faults).toEqual([]));
    expect(filesIn(editor.folder)).toEqual(["Contents.w", "Main.md", "Parts.md"]);
  });

  test("are those of weave check, also in files that are not open, and go when the web is closed", async () => {
    const files = demo();
    files["Parts.md"] += `\nSee //Mian// and ![it](no.png).\n\n${chunk("{{Spare}} =", "{{Nowhere}}")}`;
    const editor = await editorWith(files, { open: ["Main.md"] });
    const checked = JSON.parse(weave(editor.folder, ["check", "--json"]).stdout).diagnostics;
    expect(checked.length).toBe(4);
    const shown = () =>
      editor.published
        .get("Parts.md")
        ?.map(({ range, message }) => `${range.start.line + 1} ${message.split("\n")[0]}`);
    await eventually(() =>
      expect(shown()?.sort()).toEqual(checked.map(({ line, message }) => `${line} ${message}`).sort()),
    );
    await editor.close("Main.md");
    await eventually(() => expect(editor.faults).toEqual([]));
  });

  test("from the slower stages move with their lines", async () => {
    const editor = await editorWith({ "a.py.md": "# A\n\nSee //Nowhere//.\n\n    pass\n" });
    await eventually(() => expect(editor.faults).toEqual([expect.stringMatching(/^a.py.md:3: .*Nowhere/)]));
    const published = new Promise((resolve) =>
      editor.client.onNotification("textDocument/publishDiagnostics", resolve),
    );
    await editor.replace("a.py.md", "See", "New.\n\nSee");
    expect((await published).diagnostics.map(({ range }) => range.start.line)).toEqual([4]);
  });
});

describe("finding the web", () => {
  test("is silent on Markdown of no web, until it has a chunk", async () => {
    const editor = await editorWith(
      { ...demo(), "README.md": "# Hello\n\nSee //Nowhere//.\n", "notes/a.md": "# Notes\n" },
      { open: ["README.md", "notes/a.md"] },
    );
    expect(await editor.ask("documentSymbol", "README.md")).toBeNull();
    expect(await editor.ask("hover", "README.md", "No‸where")).toBeNull();
    expect(await editor.ask("documentSymbol", "notes/a.md")).toBeNull();
    expect([...editor.published.keys(), ...editor.messages]).toEqual([]);
    await editor.write("notes/a.md", `# Notes\n\n${chunk("{{a.ts}} =", "{{Missing}}")}`);
    await eventually(() => expect(editor.faults).toEqual(['notes/a.md:6: {{Missing}} — undefined chunk "Missing"']));
  });

  test.each([
    ["a config file", { "entangled.toml": 'version = "2.0"\n' }, "docs/b.md"],
    ["documents side by side", {}, "b.md"],
    ["documents in a subfolder", {}, "more/b.md"],
  ])("takes the whole project, by %s", async (_, config, second) => {
    const files = {
      "a.md": "```{.python file=a.py}\n<<greet>>\n```\n",
      [second]: "```{.python #greet}\n<<word>>\n```\n\n```{.python file=b.py}\n<<greet>>\n```\n",
    };
    files["a.md"] += "\n```{.python #word}\npass\n```\n";
    const editor = await editorWith({ ...config, ...files }, { open: [second] });
    expect(await editor.places("definition", second, "<<wo‸rd>>")).toEqual(["a.md:5: word"]);
  });

  test("takes a file alone if its folder is in another notation", async () => {
    const files = { "a.nw": "<<a.c>>=\nint a;\n@\n", "b.md": `# B\n\n${chunk("{{b.ts}} =", "{{Missing}}")}` };
    const editor = await editorWith(files, { open: ["b.md"] });
    await eventually(() => expect(editor.faults).toEqual(['b.md:6: {{Missing}} — undefined chunk "Missing"']));
  });

  test("shows a fault that leaves no web at all", async () => {
    const editor = await editorWith(demo(), { open: ["Contents.w"] });
    await editor.replace("Contents.w", "MarkdownCode", "Mark");
    await eventually(() => expect(editor.faults.join()).toContain('unknown notation "Mark"'));
    await editor.replace("Contents.w", "Mark", "MarkdownCode");
    await eventually(() => expect(editor.faults).toEqual([]));
  });

  test("takes a web that the settings name", async () => {
    const editor = await editorWith(
      { "docs/a.md": "# A\n\nSee //B//.\n", "docs/b.md": "# B\n" },
      { settings: { webs: ["docs"] } },
    );
    expect(await editor.places("definition", "docs/a.md", "//‸B//")).toEqual(["docs/b.md:1: B"]);
  });

  test("hears of changes on the disk", async () => {
    const editor = await editorWith(demo(), { open: ["Main.md"] });
    await eventually(() => expect(editor.published.has("Main.md")).toBe(true));
    writeFiles(editor.folder, { "Parts.md": "# Parts\n" });
    await editor.client.sendNotification("workspace/didChangeWatchedFiles", {
      changes: [{ uri: editor.uriOf("Parts.md"), type: 2 }],
    });
    await eventually(() => expect(editor.faults.join()).toContain('undefined chunk "Read the input"'));
  });
});

describe("navigation", () => {
  test("a chunk has definitions, references and a hover", async () => {
    const editor = await editorWith(demo());
    const headers = ["Parts.md:15: Read the input", "Parts.md:5: Read the input"];
    expect(await editor.places("definition", "Main.md", "{{Read ‸the...}}")).toEqual(headers);
    expect(await editor.places("references", "Parts.md", "{{Read‸ the input}} +=")).toEqual([
      "Main.md:10: Read the input",
      "Main.md:14: Read the...",
      "Main.md:5: Read the input",
      "Parts.md:13: Read the input",
      ...headers,
    ]);
    const { contents } = await editor.ask("hover", "Main.md", "{{Read ‸the...}}");
    expect(contents.value).toContain("```typescript\nread(1);\nread(2);\n```\n\nUsed in Main §1.");
  });

  test("so has a section, from a cross-reference, its title or the contents", async () => {
    const editor = await editorWith(demo());
    expect(await editor.places("definition", "Parts.md", "-> Ma‸in")).toEqual(["Main.md:1: Main"]);
    expect(await editor.places("definition", "Contents.w", "Par‸ts")).toEqual(["Parts.md:1: Parts"]);
    expect(await editor.places("references", "Parts.md", "# Par‸ts")).toEqual([
      "Contents.w:8: Parts",
      "Main.md:5: Parts",
      "Parts.md:1: Parts",
    ]);
    expect((await editor.ask("hover", "Main.md", "//Pa‸rts//")).contents.value).toBe("**Parts**");
  });

  test("a cross-reference leads to a function", async () => {
    const editor = await editorWith({
      "a.py.md": "# A\n\nSee //greet//.\n\n    import os\n    def greet():\n        pass\n",
    });
    expect(await editor.places("definition", "a.py.md", "//gr‸eet//")).toEqual(["a.py.md:6: "]);
  });

  test("a use leads to the version in force", async () => {
    const parts = [
      ["{{a.ts}} =", "{{Step}}"],
      ["{{Step}} =", "one();"],
      ["{{Step}} :=", "two();"],
      ["{{b.ts}} =", "{{Step}};"],
    ];
    const editor = await editorWith({ "a.md": `# A\n\n${parts.map((part) => chunk(...part)).join("\n")}` });
    expect(await editor.places("definition", "a.md", "{{St‸ep}}\n```")).toEqual(["a.md:9: Step"]);
    expect(await editor.places("definition", "a.md", "{{St‸ep}};")).toEqual(["a.md:15: Step"]);
    expect((await editor.ask("hover", "a.md", "{{St‸ep}};")).contents.value).toContain("\ntwo();\n");
  });

  test.each([
    ["  {{Re‸", "  {{Report}}", ["Report", "Read the input"]],
    ["  {{Re‸p}};", "  {{Report}};", ["Report", "Read the input"]],
    ["  {{=> ‸", "  {{=> Report}}", ["Report", "Read the input"]],
    ["  \\{{Re‸", undefined, []],
    ["  {{Report}} ‸", undefined, []],
  ])("completes %s", async (typed, completed, labels) => {
    const editor = await editorWith(demo());
    await editor.replace("Main.md", "  {{Report}}", typed.replace("‸", ""));
    const { items } = await editor.ask("completion", "Main.md", `{\n${typed}`);
    expect(items.map(({ label }) => label)).toEqual(labels);
    if (!completed) return;
    await editor.apply({ changes: { [editor.uriOf("Main.md")]: [items[0].textEdit] } });
    expect(editor.textOf("Main.md").split("\n")[11]).toBe(completed);
  });

  test("completes a cross-reference, but not an address", async () => {
    const editor = await editorWith(demo());
    await editor.replace("Main.md", "It reports.", "As //Pa and https://");
    expect(
      (await editor.ask("completion", "Main.md", "As //Pa‸")).items.map(({ textEdit }) => textEdit.newText),
    ).toEqual(["Main//", "Parts//"]);
    expect((await editor.ask("completion", "Main.md", "https://‸")).items).toEqual([]);
  });

  test("gives an outline with numbers, folds, and the names of the whole web", async () => {
    const editor = await editorWith(demo(), { open: ["Main.md"] });
    const tree = (symbols) =>
      symbols.flatMap(({ name, children }) => (children.length > 0 ? [name, tree(children)] : [name]));
    expect(tree(await editor.ask("documentSymbol", "Main.md"))).toEqual([
      "§1 Start",
      ["§1 ⟨main.ts⟩"],
      "§1.1 Output",
      ["§1.1 ⟨Report⟩"],
    ]);
    const folds = await editor.ask("foldingRange", "Main.md");
    expect(folds.map(({ startLine, endLine }) => `${startLine + 1}-${endLine + 1}`)).toEqual([
      "3-15",
      "17-26",
      "7-15",
      "21-26",
    ]);
    const symbols = await editor.client.sendRequest("workspace/symbol", { query: "rdinput" });
    expect(symbols.map(({ name, containerName }) => `${name}, ${containerName}`)).toEqual([
      "Read the input, Parts §1",
      "Read the input, Parts §2",
    ]);
  });

  test("goes from a tangled file to the web and back, past line directives and edits", async () => {
    const editor = await editorWith(
      {
        "a.c.md": `# A\n\n${chunk("{{a.c}} =", "int main(void) {\n  {{Body}}\n}", "c")}\n${chunk("{{Body}} =", "return 42;", "c")}`,
      },
      { open: [] },
    );
    weave(editor.folder, ["tangle", "a.c.md"]);
    const tangled = join("Tangled", "a.c");
    writeFiles(editor.folder, { [tangled]: `// A note.\n${read(editor.folder, tangled)}` });
    const [inWeb] = await editor.ask("definition", tangled, "return ‸42");
    expect(inWeb).toEqual({ uri: editor.uriOf("a.c.md"), range: editor.rangeOf("a.c.md", "return ‸42") });
    await editor.open("a.c.md");
    expect(await editor.ask("implementation", "a.c.md", "return ‸42")).toEqual([
      { uri: editor.uriOf(tangled), range: editor.rangeOf(tangled, "return ‸42") },
    ]);
  });
});

describe("renaming a chunk", () => {
  test("changes every file, with abbreviations that no longer fit and mentions in commentary", async () => {
    const editor = await editorWith(demo(), { open: ["Main.md"] });
    expect((await editor.ask("prepareRename", "Main.md", "{{Read ‸the...}}")).placeholder).toBe("Read the input");
    await editor.rename("Main.md", "{{Read ‸the...}}", "Read the file");
    expect(editor.textOf("Main.md")).toContain("{{Read the...}}");
    await editor.rename("Main.md", "{{Read ‸the...}}", "Load");
    const renamed = (text) => text.replace(/(?<!`\{\{)Read the( input|\.\.\.)/g, "Load");
    for (const name of ["Main.md", "Parts.md"]) expect(editor.textOf(name)).toBe(renamed(demo()[name]));
  });

  test("changes the lines that a patch quotes, and forced uses, but not escaped text", async () => {
    const text = (name) =>
      [
        "# A\n",
        chunk("{{a.ts}} =", `{{${name}}}\nlog("{{=> ${name}}}", "\\{{One}}");`),
        chunk(`{{${name}}} =`, "one"),
        chunk("{{a.ts}} :=", ` {{${name}}}\n+two();`, "diff"),
      ].join("\n");
    const editor = await editorWith({ "a.md": text("One") });
    await editor.rename("a.md", "{{O‸ne}}", "First");
    expect(editor.textOf("a.md")).toBe(text("First"));
  });

  test.each([
    ["{{Re‸port}}", "Read the input", "already a chunk"],
    ["{{Re‸port}}", "a}}b", "Nothing was changed"],
    ["{{Re‸port}}", " ", "cannot be empty"],
    ["{{ma‸in.ts}}", "other.ts", "main.ts would not be tangled as it is now"],
  ])("refuses to call %s %j", async (at, name, reason) => {
    await expect((await editorWith(demo())).rename("Main.md", at, name)).rejects.toThrow(reason);
  });
});

describe("quick fixes", () => {
  test.each([
    ["Main.md", "  {{Report}}", "  {{Reprot}}", 'Change to "Report"'],
    ["Main.md", "//Parts//", "//Prats//", "Change to //Parts//"],
  ])("in %s, puts back %s for %s", async (name, right, wrong, title) => {
    const editor = await editorWith(demo());
    await editor.replace(name, right, wrong);
    await editor.act(name, wrong, title);
    expect(editor.textOf(name)).toBe(demo()[name]);
  });

  test.each([
    ["", " (webwide)"],
    [" (verbatim)", " (webwide, verbatim)"],
  ])("marks a chunk with %j as webwide", async (before, after) => {
    const editor = await editorWith(demo());
    await editor.replace("Parts.md", " (webwide)", before);
    await editor.act("Main.md", "{{Read ‸the input}}\nif", "Mark");
    expect(editor.textOf("Parts.md")).toBe(demo()["Parts.md"].replace(" (webwide)", after));
  });

  test("lists a section in the contents", async () => {
    const editor = await editorWith(
      { ...demo(), "More.md": `# More\n\n${chunk("{{b.ts}} =", "b();")}` },
      { open: ["More.md"] },
    );
    await eventually(() => expect(editor.faults.join()).toContain("the contents don't list it"));
    await editor.act("More.md", "# More", "List More.md");
    expect(editor.textOf("Contents.w")).toBe(`${demo()["Contents.w"]}\tMore\n`);
    await eventually(() => expect(editor.faults).toEqual([]));
  });
});

describe("refactorings", () => {
  const resolving = { textDocument: { codeAction: { resolveSupport: { properties: ["edit"] } } } };

  test("extracts part of a line", async () => {
    const editor = await editorWith(demo(), { capabilities: resolving });
    await editor.act("Main.md", '"twice"', "Extract");
    expect(editor.textOf("Main.md")).toContain(
      `console.log({{new-chunk}});\n\`\`\`\n\n${chunk("{{new-chunk}} =", '"twice"')}`,
    );
  });

  test("inlines a chunk, keeping its commentary, and its definition while another use remains", async () => {
    const editor = await editorWith(demo());
    await editor.act("Main.md", "{{Re‸port}}", "Inline");
    expect(editor.textOf("Main.md")).toMatch(
      /\{\n {2}console.log\("done"\);\n {2}console.log\("twice"\);\n\}.*It reports.\n\n$/s,
    );
    await editor.act("Main.md", "{{Read‸ the input}}\nif", "Inline");
    expect(editor.textOf("Main.md")).toContain("read(1);\nread(2);\nif");
    expect(editor.textOf("Parts.md")).toBe(demo()["Parts.md"]);
  });

  test.each(["run", "tangled to b.ts"])("keeps an inlined chunk that is also (%s)", async (option) => {
    const text = (use) => ["# A\n", chunk("{{a.ts}} =", use), chunk(`{{B}} (${option}) =`, "b();")].join("\n");
    const editor = await editorWith({ "a.md": text("{{B}}") });
    await editor.act("a.md", "{{‸B}}", "Inline");
    expect(editor.textOf("a.md")).toBe(text("b();"));
  });

  test("works in a file with CRLF", async () => {
    const editor = await editorWith({ ...demo(), "Main.md": demo()["Main.md"].replaceAll("\n", "\r\n") });
    await editor.rename("Main.md", "{{Re‸port}}", "Tell");
    expect(editor.textOf("Main.md")).toBe(demo()["Main.md"].replaceAll("{{Report", "{{Tell").replaceAll("\n", "\r\n"));
    await editor.act("Main.md", '"twice"', "Extract");
    expect(editor.textOf("Main.md")).not.toMatch(/(?<!\r)\n/);
  });

  test("refuses what would stop a patch from fitting", async () => {
    const text = [
      "# A\n",
      chunk("{{a.ts}} =", "one();\ntwo();"),
      chunk("{{a.ts}} :=", " two();\n+three();", "diff"),
    ].join("\n");
    const editor = await editorWith({ "a.md": text }, { capabilities: resolving });
    await expect(editor.act("a.md", "two();\n", "Extract")).rejects.toThrow("this patch does not fit");
    await editor.act("a.md", "three();", "Extract");
    expect(editor.textOf("a.md")).toContain("\n+{{new-chunk}}\n");
  });

  test("in C, adds braces only when asked to, and keeps them on inlining", async () => {
    const program = (body) => `# A\n\n${chunk("{{a.c}} =", `int main(void) {\n${body}\n}`, "c")}`;
    const editor = await editorWith({ "a.md": program("  go();") }, { capabilities: resolving });
    await expect(editor.act("a.md", "go();", "Extract")).rejects.toThrow("a.c would not be tangled as it is now");
    await editor.act("a.md", "go();", "Extract into a chunk that is tangled as a block");
    await editor.act("a.md", "{{new‸-chunk}}", "Inline");
    expect(editor.textOf("a.md")).toBe(`${program("  {\n  go();\n  }")}\n`);
  });
});
