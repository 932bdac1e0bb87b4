// The parts of the extension that need no VS Code.
import { join } from "node:path";
import { createHighlighter } from "shiki";
import { afterAll, expect, onTestFinished, test } from "vitest";
import { initializationOptionsOf, launchOf } from "../../src/vscode/launch.ts";
import { Previews } from "../../src/vscode/preview.ts";
import { chunk, editorWith, webOf } from "../support/editor.js";
import { filesIn, launcher, read, repository } from "../support/webs.js";
import { scriptedServer } from "./scripted.js";

const jsonOf = (path) => JSON.parse(read(repository, "src/vscode", path));
const { contributes } = jsonOf("manifest.json");
const grammars = contributes.grammars.map(({ language = "chunks", path, injectTo }) => ({
  ...jsonOf(path),
  name: language,
  injectTo,
}));
const highlighter = await createHighlighter({ langs: [...grammars, "markdown", "python"], themes: [] });
afterAll(() => highlighter.dispose());

function textsIn(scope, language, text) {
  const grammar = highlighter.getLanguage(language);
  let state = null;
  return text.split("\n").flatMap((line) => {
    const { tokens, ruleStack } = grammar.tokenizeLine(line, state);
    state = ruleStack;
    return tokens
      .filter(({ scopes }) => scopes.includes(scope))
      .map(({ startIndex, endIndex }) => line.slice(startIndex, endIndex));
  });
}

test.each([
  [
    "weave",
    '@h Title.\nProse.\n\n@<One@> (webwide) =\nf("@<text@>", @<Two@>);\n\n@ It is "so".\n\n@<Two@> +=\n1',
    ["One", "Two", "Two"],
  ],
  ["noweb", "Prose <<not>>.\n<<one>>=\na @<<b>> <<two>>\n@ More.", ["one", "two"]],
  [
    "markdown",
    '{{One}} :=\n\n```python\nif a:\n    {{Two}}\nf("{{text}}", \\{{text}})\n<<three>>\n```\n\n`{{text}}`',
    ["One", "Two", "three"],
  ],
])("the grammar for %s finds headers and uses", (language, text, names) => {
  expect(textsIn("entity.name.function.weave", language, text)).toEqual(names);
});

test("code in a .w file ends at the next paragraph", () => {
  expect(textsIn("string.quoted.weave", "weave", '@ A "b".\n\n=\nf("c");\n\n@ A "d".')).toEqual(['"c"']);
});

test("no server starts in an untrusted workspace, and a workspace's settings can name none", async () => {
  const files = { "a.md": `# A\n\n${chunk("{{a.ts}} =", "word")}` };
  const hoverIf = async (isTrusted) => {
    const settings = initializationOptionsOf({ servers: { typescript: scriptedServer() }, webs: [] }, isTrusted);
    return (await editorWith(files, { settings: { defaultServers: true, ...settings } })).ask("hover", "a.md", "wo‸rd");
  };
  expect([await hoverIf(false), (await hoverIf(true)).contents]).toEqual([null, "word on line 1"]);
  const { properties } = contributes.configuration;
  expect([properties["weave.command"].scope, properties["weave.servers"].scope]).toEqual(["machine", "machine"]);
});

test("the preview shows the page of the section at the cursor", async () => {
  const editor = await editorWith(webOf("Python", { One: ["First."], Two: ["Second."] }));
  const { web, page } = await editor.client.sendRequest("weave/page", {
    textDocument: { uri: editor.uriOf("Two.md") },
  });
  expect(web).toBe(join(editor.folder, "Contents.w"));
  const previews = new Previews();
  onTestFinished(() => previews.dispose());
  const address = await previews.addressOf(
    web,
    launchOf({ command: [process.execPath, launcher] }, "serve", web, "--no-tangle", "--port", "0"),
  );
  expect(await (await fetch(new URL(page, address))).text()).toContain("Second.");
  expect(filesIn(editor.folder)).toEqual(["Contents.w", "One.md", "Two.md"]);
});
