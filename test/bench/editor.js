// Times `weave lsp` as an editor meets it, and beside a language's server that is asked directly.
import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { setTimeout as pause } from "node:timers/promises";
import { pathToFileURL } from "node:url";
import { createMessageConnection } from "vscode-languageserver/node";
import { median, weave } from "./measure.js";

/** Between keystrokes, as a quick typist has it. */
const typingMs = 150;

/** Starts a server, and opens one file in it. */
async function connect([program, ...words], folder, { file, text = readFileSync(file, "utf8"), languageId = "" }) {
  const server = spawn(program, words, { cwd: folder, stdio: ["pipe", "pipe", "ignore", "pipe"] });
  const client = createMessageConnection(server.stdout, server.stdin);
  client.onRequest((method, params) => (method === "workspace/configuration" ? params.items.map(() => null) : null));
  client.listen();
  const initializationOptions = { defaultServers: false };
  await client.sendRequest("initialize", {
    processId: process.pid,
    rootUri: pathToFileURL(folder).href,
    capabilities: {},
    initializationOptions,
  });
  await client.sendNotification("initialized", {});
  const uri = pathToFileURL(file).href;
  let version = 1;
  await client.sendNotification("textDocument/didOpen", { textDocument: { uri, languageId, version, text } });
  return {
    server,
    text,
    write: (text) =>
      client.sendNotification("textDocument/didChange", {
        textDocument: { uri, version: ++version },
        contentChanges: [{ text }],
      }),
    diagnosed: (words) =>
      new Promise((resolve) => {
        client.onNotification("textDocument/publishDiagnostics", ({ diagnostics }) => {
          if (diagnostics.some(({ message }) => message.includes(words))) resolve();
        });
      }),
    /** At the end of the last match of `marker`. */
    ask(request, marker) {
      const lines = text.slice(0, text.lastIndexOf(marker) + marker.length).split("\n");
      const position = { line: lines.length - 1, character: lines.at(-1).length };
      return client.sendRequest(`textDocument/${request}`, {
        textDocument: { uri },
        position,
        context: { triggerKind: 1, includeDeclaration: true },
      });
    },
    close() {
      client.dispose();
      server.kill();
    },
  };
}

async function secondsOf(work) {
  const start = performance.now();
  await work();
  return (performance.now() - start) / 1000;
}

/** Each edit adds the use of a chunk that is not defined, by a name of its own, and waits to be told so. */
function misspell(editor, number) {
  const diagnosed = editor.diagnosed(`"Missing ${number}"`);
  editor.write(`${editor.text}\n@ More.\n\n=\n@<Missing ${number}@>\n`);
  return diagnosed;
}

export async function timeKeystroke({ web, section, runs }) {
  const editor = await connect(weave("lsp"), web, { file: section });
  await misspell(editor, "at first");
  await pause(3_000);
  const times = [];
  for (let run = 0; run < runs; run++) {
    times.push(await secondsOf(() => misspell(editor, run)));
    await pause(typingMs);
  }
  editor.close();
  return { seconds: median(times) };
}

const reportsHeap = `data:text/javascript,import{writeSync}from"node:fs";
  process.on("SIGUSR2",()=>{gc();writeSync(3,String(process.memoryUsage().heapUsed))})`;

/** The megabytes of heap in use after each count of edits. Every fiftieth is followed by a pause, for the whole check. */
export async function* heapOverEdits({ web, section, server, counts }) {
  const [node, ...words] = weave("lsp", ...(server ? ["--server", server] : []));
  const editor = await connect([node, "--expose-gc", "--import", reportsHeap, ...words], web, { file: section });
  for (let edit = 1; edit <= counts.at(-1); edit++) {
    await misspell(editor, edit);
    if (edit % 50 === 0) {
      editor.write(`${editor.text}\n@ See //Nowhere ${edit}//.\n`);
      await editor.diagnosed(`//Nowhere ${edit}//`);
    }
    if (!counts.includes(edit)) continue;
    editor.server.kill("SIGUSR2");
    const [bytes] = await once(editor.server.stdio[3], "data");
    yield { count: edit, megabytes: Number(bytes) / 2 ** 20 };
  }
  editor.close();
}

/**
 * Gives pairs of times, through weave and direct, by what was asked. `marker` is code that is in `section` and ends
 * in an identifier. An edit adds a comment after it.
 */
export async function timeForwarding({ web, section, target, language, languageId, command, marker, runs }) {
  const [node, ...words] = weave("tangle", web, "--stdout", "--no-line-directives");
  const text = execFileSync(node, words, { encoding: "utf8", maxBuffer: 2 ** 28, stdio: ["ignore", "pipe", "ignore"] });
  const named = `${language}=${command.map((word) => `"${word}"`).join(" ")}`;
  const editors = [
    await connect(weave("lsp", "--server", named), web, { file: section }),
    await connect(command, web, { file: join(web, "Tangled", target), text, languageId }),
  ];
  const asking = (request) => async (editor) => {
    if (!(await editor.ask(request, marker))) throw new Error(`there is no ${request} at ${marker}`);
  };
  const afterEdit = async (editor, run) => {
    const at = editor.text.indexOf("\n", editor.text.lastIndexOf(marker));
    editor.write(`${editor.text.slice(0, at)} /* ${run} */${editor.text.slice(at)}`);
    await asking("hover")(editor);
  };
  const kinds = { hover: asking("hover"), completion: asking("completion"), "a keystroke, then hover": afterEdit };
  for (const editor of editors) await kinds.hover(editor);
  await pause(5_000);
  const figures = {};
  for (const [kind, work] of Object.entries(kinds)) {
    const times = editors.map(() => []);
    for (let run = 0; run < runs; run++) {
      for (const [at, editor] of editors.entries()) {
        times[at].push(await secondsOf(() => work(editor, run)));
        // Whatever an edit sets off must end before the other's turn.
        await pause(work === afterEdit ? 2_000 : 20);
      }
    }
    figures[kind] = times.map(median);
  }
  for (const editor of editors) editor.close();
  return figures;
}
