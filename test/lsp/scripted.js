// A language server that knows only words, for tests of the proxy. It runs when this file is given to Node.
import { fileURLToPath } from "node:url";

const self = fileURLToPath(import.meta.url);
export const scriptedServer = () => [process.execPath, self];

const documents = new Map();
const held = [];

function send(message) {
  const body = JSON.stringify({ jsonrpc: "2.0", ...message });
  process.stdout.write(`Content-Length: ${Buffer.byteLength(body)}\r\n\r\n${body}`);
}

const wordsIn = (uri) =>
  documents
    .get(uri)
    .split("\n")
    .flatMap((text, line) =>
      Array.from(text.matchAll(/\w+/g), ({ 0: word, index }) => ({
        word,
        range: { start: { line, character: index }, end: { line, character: index + word.length } },
      })),
    );

const wordAt = ({ textDocument, position: { line, character } }) =>
  wordsIn(textDocument.uri).find(
    ({ range: { start, end } }) => start.line === line && start.character <= character && character <= end.character,
  );

/** `wrong` is an error, `crash` ends it, and `slow` holds its answers back until the next edit. */
function store({ uri, version }, text) {
  if (text.includes("crash")) process.exit(3);
  documents.set(uri, text);
  for (const message of held.splice(0)) send(message);
  const diagnostics = wordsIn(uri).flatMap(({ word, range }) =>
    word === "wrong" ? { range, severity: 1, message: `in version ${version}` } : [],
  );
  answer({ method: "textDocument/publishDiagnostics", params: { uri, version, diagnostics } });
}

const answer = (message) => ([...documents.values()].join().includes("slow") ? held.push(message) : send(message));

const methods = {
  initialize: () => ({ capabilities: { hoverProvider: true, renameProvider: true } }),
  exit: () => process.exit(),
  "textDocument/didOpen": ({ textDocument }) => store(textDocument, textDocument.text),
  "textDocument/didChange": ({ textDocument, contentChanges }) => store(textDocument, contentChanges[0].text),
  "textDocument/hover": (params) => {
    const { word, range } = wordAt(params);
    return { contents: `${word} on line ${range.start.line + 1}`, range };
  },
  // Of a name that starts with `first`, only the first two are taken for the same thing.
  "textDocument/rename": (params) => {
    const { uri } = params.textDocument;
    const { word } = wordAt(params);
    const edits = wordsIn(uri).flatMap((each) =>
      each.word === word ? { range: each.range, newText: params.newName } : [],
    );
    return { changes: { [uri]: word.startsWith("first") ? edits.slice(0, 2) : edits } };
  },
};

if (process.argv[1] === self) {
  let received = Buffer.alloc(0);
  for await (const bytes of process.stdin) {
    received = Buffer.concat([received, bytes]);
    for (;;) {
      const [header, length] = /^Content-Length: (\d+)\r\n\r\n/.exec(received.toString("latin1", 0, 40)) ?? [];
      const end = header?.length + Number(length);
      if (!(received.length >= end)) break;
      const { id, method, params } = JSON.parse(received.subarray(header.length, end));
      received = received.subarray(end);
      const result = methods[method]?.(params) ?? null;
      if (id !== undefined) (method === "shutdown" ? send : answer)({ id, result });
    }
  }
}
