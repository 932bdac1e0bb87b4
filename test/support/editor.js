// Stands in for an editor: a client of the language server, which runs in this process.
import { join, relative } from "node:path";
import { PassThrough } from "node:stream";
import { fileURLToPath, pathToFileURL } from "node:url";
import { onTestFinished, vi } from "vitest";
import {
  createConnection,
  createMessageConnection,
  StreamMessageReader,
  StreamMessageWriter,
} from "vscode-languageserver/node";
import { serveEditor } from "../../src/commands/lsp/index.ts";
import { edited } from "../../src/commands/lsp/places.ts";
import { folderWith, read } from "./webs.js";

const modern = {
  textDocument: {
    documentSymbol: { hierarchicalDocumentSymbolSupport: true },
    hover: { contentFormat: ["markdown"] },
    completion: { completionItem: { resolveSupport: { properties: ["additionalTextEdits", "detail"] } } },
  },
};

/** Writes `files` to a new folder, and opens those in `open`. No outside server starts unless `servers` names it. */
export async function editorWith(files, { open = Object.keys(files), servers, settings, capabilities = modern } = {}) {
  const editor = new Editor(folderWith(files));
  onTestFinished(() => editor.client.sendRequest("shutdown"));
  await editor.client.sendRequest("initialize", {
    processId: null,
    rootUri: editor.uriOf(""),
    capabilities,
    initializationOptions: { defaultServers: false, servers, ...settings },
  });
  for (const name of open) await editor.open(name);
  return editor;
}

class Editor {
  texts = new Map();
  published = new Map();
  messages = [];
  #version = 0;

  constructor(folder) {
    this.folder = folder;
    const [up, down] = [new PassThrough(), new PassThrough()];
    serveEditor(createConnection(new StreamMessageReader(up), new StreamMessageWriter(down)), {});
    this.client = createMessageConnection(down, up);
    this.client.onNotification("textDocument/publishDiagnostics", ({ uri, diagnostics }) => {
      this.published.set(this.nameOf(uri), diagnostics);
    });
    this.client.onNotification("window/showMessage", ({ message }) => this.messages.push(message));
    this.client.onRequest("workspace/applyEdit", async ({ edit }) => ({ applied: await this.apply(edit) }));
    this.client.listen();
  }

  uriOf = (name) => pathToFileURL(join(this.folder, name)).href;
  nameOf = (uri) => relative(this.folder, fileURLToPath(uri));
  textOf = (name) => this.texts.get(name) ?? read(this.folder, name);

  open(name) {
    const text = this.textOf(name);
    this.texts.set(name, text);
    const textDocument = { uri: this.uriOf(name), languageId: "markdown", version: ++this.#version, text };
    return this.client.sendNotification("textDocument/didOpen", { textDocument });
  }

  close(name) {
    this.texts.delete(name);
    return this.client.sendNotification("textDocument/didClose", { textDocument: { uri: this.uriOf(name) } });
  }

  async write(name, text) {
    if (!this.texts.has(name)) await this.open(name);
    this.texts.set(name, text);
    const textDocument = { uri: this.uriOf(name), version: ++this.#version };
    await this.client.sendNotification("textDocument/didChange", { textDocument, contentChanges: [{ text }] });
  }

  replace(name, old, fresh) {
    this.rangeOf(name, old);
    return this.write(
      name,
      this.textOf(name).replace(old, () => fresh),
    );
  }

  async apply({ changes }) {
    for (const [uri, edits] of Object.entries(changes)) {
      await this.write(this.nameOf(uri), edited(this.textOf(this.nameOf(uri)), edits));
    }
    return true;
  }

  /** That of the first match of `marked`, or of the place in it that a `‸` marks. */
  rangeOf(name, marked) {
    const text = this.textOf(name);
    const [before, after] = marked.split("‸");
    const start = text.indexOf(before + (after ?? ""));
    if (start < 0) throw new Error(`${name} does not have ${marked}`);
    const positionAt = (offset) => {
      const lines = text.slice(0, offset).split("\n");
      return { line: lines.length - 1, character: lines.at(-1).length };
    };
    return {
      start: positionAt(start + (after === undefined ? 0 : before.length)),
      end: positionAt(start + before.length),
    };
  }

  ask(request, name, marked, more) {
    const position = marked && this.rangeOf(name, marked).start;
    return this.client.sendRequest(`textDocument/${request}`, {
      textDocument: { uri: this.uriOf(name) },
      position,
      ...more,
    });
  }

  /** As `file:line: the text of the range`. */
  show(name, { start, end }) {
    const line = this.textOf(name).split("\n")[start.line];
    return `${name}:${start.line + 1}: ${line.slice(start.character, end.line === start.line ? end.character : undefined)}`;
  }

  async places(request, name, marked) {
    const found = await this.ask(request, name, marked, { context: { includeDeclaration: true } });
    return found?.map(({ uri, range }) => this.show(this.nameOf(uri), range)).sort();
  }

  async rename(name, marked, newName) {
    await this.apply(await this.ask("rename", name, marked, { newName }));
  }

  actions(name, marked) {
    return this.ask("codeAction", name, undefined, { range: this.rangeOf(name, marked), context: { diagnostics: [] } });
  }

  async act(name, marked, title) {
    const action = (await this.actions(name, marked)).find((each) => each.title.startsWith(title));
    if (!action) throw new Error(`"${title}" is not offered`);
    await this.apply((action.edit ? action : await this.client.sendRequest("codeAction/resolve", action)).edit);
  }

  /** Each as `show` has it, with the first line of its message. Hints are left out. */
  get faults() {
    return [...this.published].flatMap(([name, diagnostics]) =>
      diagnostics
        .filter(({ severity }) => severity < 3)
        .map(({ range, message }) => `${this.show(name, range)} — ${message.split("\n")[0]}`),
    );
  }
}

export const eventually = (check) => vi.waitFor(check, { timeout: 60_000, interval: 10 });

export const chunk = (header, code, language = "ts") => `${header}\n\n\`\`\`${language}\n${code}\n\`\`\`\n`;

/** A web of Markdown sections, each given as its title and its parts. */
export function webOf(language, sections) {
  const titles = Object.keys(sections);
  return {
    "Contents.w": `Title: Demo\nLanguage: ${language}\nNotation: MarkdownCode\nPurpose: A test.\n\nSections\n${titles.map((title) => `\t${title}\n`).join("")}`,
    ...Object.fromEntries(titles.map((title) => [`${title}.md`, [`# ${title}\n`, ...sections[title]].join("\n")])),
  };
}
