// Compares the links in a web made from our own source with the TypeScript compiler's go-to-definition.
import { spawn } from "node:child_process";
import { mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { build } from "../../dist/index.js";

const repository = fileURLToPath(new URL("../..", import.meta.url));
const word = /#?[A-Za-z_$][\w$]*/g;

/** Every stretch between blank lines is a paragraph, so most functions and all classes are in pieces. */
const paragraphs = readdirSync(join(repository, "src"), { recursive: true })
  .filter((name) => name.endsWith(".ts") && !name.includes("client"))
  .sort()
  .flatMap((name) => {
    let line = 0;
    const path = join(repository, "src", name);
    return readFileSync(path, "utf8")
      .trimEnd()
      .split("\n\n")
      .map((text) => {
        const lines = text.split("\n");
        line += lines.length + 1;
        return { name, uri: pathToFileURL(path).href, first: line - lines.length - 1, lines };
      });
  });

const entities = { "&lt;": "<", "&gt;": ">", "&quot;": '"', "&#39;": "'", "&amp;": "&" };
const textIn = (html) => html.replace(/<[^>]*>/g, "").replace(/&[#\w]+;/g, (entity) => entities[entity]);

/** Gives each paragraph its `links`, from `line:column` to a paragraph, and the names that it `defines`. */
async function weaveParagraphs() {
  const folder = mkdtempSync(join(tmpdir(), "weave-definitions-"));
  const escaped = (line) => line.replace(/^@/, "@@").replace(/<<|>>/g, "@$&");
  const chunks = paragraphs.map(
    ({ name, lines }, at) => `@ Stretch${at}.\n<<${name}>>=\n${lines.map(escaped).join("\n")}\n`,
  );
  writeFileSync(join(folder, "source.nw"), chunks.join(""));
  await build(join(folder, "source.nw"), { tangle: false, cache: false });
  const byAddress = new Map();
  for (const page of readdirSync(join(folder, "Woven")).filter((name) => name.endsWith(".html"))) {
    for (const html of readFileSync(join(folder, "Woven", page), "utf8").split(/ id="(?=SP[\d_]+")/)) {
      const paragraph = paragraphs[/<p>Stretch(\d+)/.exec(html)?.[1]];
      if (paragraph)
        byAddress.set(`${page}#${html.slice(0, html.indexOf('"'))}`, Object.assign(paragraph, { page, html }));
    }
  }
  rmSync(folder, { recursive: true });
  for (const paragraph of paragraphs) {
    const lines = /<pre[^>]*>(.*?)<\/pre>/s.exec(paragraph.html)[1].split("\n");
    const links = lines.flatMap((code, line) =>
      Array.from(code.matchAll(/<a href="([^"#]*)(#[^"]*)"/g), ({ 1: page, 2: id, index }) => [
        `${line}:${textIn(code.slice(0, index)).length}`,
        byAddress.get((page || paragraph.page) + id),
      ]),
    );
    paragraph.links = new Map(links);
    paragraph.defines = Array.from(paragraph.html.matchAll(/<dt>(?:[\w$]+\.)?(.*?)<\/dt>/g), ([, name]) => name);
  }
}

function startCompiler() {
  const server = spawn(join(repository, "node_modules/.bin/tsc"), ["--lsp", "--stdio"], {
    stdio: ["pipe", "pipe", "ignore"],
  });
  const waiting = new Map();
  const send = (message) => {
    const body = JSON.stringify({ jsonrpc: "2.0", ...message });
    server.stdin.write(`Content-Length: ${Buffer.byteLength(body)}\r\n\r\n${body}`);
  };
  let received = "";
  server.stdout.setEncoding("latin1").on("data", (text) => {
    received += text;
    for (;;) {
      const [header, length] = /^Content-Length: (\d+).*?\r\n\r\n/s.exec(received) ?? [];
      if (!header || received.length < header.length + Number(length)) return;
      const { id, method, result } = JSON.parse(received.substr(header.length, Number(length)));
      received = received.slice(header.length + Number(length));
      if (!method) waiting.get(id)(result);
      else if (id !== undefined) send({ id, result: method === "workspace/configuration" ? [] : null });
    }
  });
  const ask = (method, params) =>
    new Promise((resolve) => send({ id: waiting.set(waiting.size + 1, resolve).size, method, params }));
  return { ask, send, stop: () => server.stdin.end() };
}

await weaveParagraphs();
const { ask, send, stop } = startCompiler();
await ask("initialize", { processId: process.pid, rootUri: pathToFileURL(repository).href, capabilities: {} });
send({ method: "initialized", params: {} });
const [{ uri: opened }] = paragraphs;
const textDocument = { uri: opened, languageId: "typescript", version: 1, text: readFileSync(new URL(opened), "utf8") };
send({ method: "textDocument/didOpen", params: { textDocument } });

const tallies = {
  precision: [0, 0],
  "recall, of uses of what is indexed": [0, 0],
  "recall, of uses in another file": [0, 0],
};
const [precision, ofIndexed, acrossFiles] = Object.values(tallies);
const count = (tally, isRight) => {
  tally[0] += Number(isRight);
  tally[1]++;
};

async function judge(paragraph, line, { 0: name, index: character }) {
  const { uri, first, links } = paragraph;
  const position = { line: first + line, character };
  const found = [(await ask("textDocument/definition", { textDocument: { uri }, position })) ?? []].flat();
  const homes = found.flatMap(({ uri: file, range: { start, end } }) => {
    const home = paragraphs.findLast((each) => each.uri === file && each.first <= start.line);
    const isItself = file === uri && start.line === position.line && start.character === character;
    return home && !isItself
      ? { home, name: home.lines[start.line - home.first]?.slice(start.character, end.character) }
      : [];
  });
  const linked = links.get(`${line}:${character}`);
  const isRight = homes.some(({ home }) => home === linked);
  const named = homes.filter((each) => each.name === name);
  if (linked) count(precision, isRight);
  if (named.some(({ home }) => home.defines.includes(name))) count(ofIndexed, isRight);
  if (named.some(({ home }) => home.uri !== uri)) count(acrossFiles, isRight);
  if (linked && !isRight) console.log(`wrong: src/${paragraph.name}:${position.line + 1}:${character + 1} ${name}`);
}

for (const paragraph of paragraphs) {
  const code = [...paragraph.lines.entries()].filter(([, text]) => !/^\s*(\/\/|\/?\*)/.test(text));
  await Promise.all(
    code.flatMap(([line, text]) => [...text.matchAll(word)].map((match) => judge(paragraph, line, match))),
  );
}
stop();
for (const [name, [right, all]] of Object.entries(tallies)) {
  console.log(`${name}: ${((100 * right) / all).toFixed(2)}% (${right} of ${all})`);
}
