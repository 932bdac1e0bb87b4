// The benchmark. docs/performance.md says how to run it, and holds its figures.
import { spawnSync } from "node:child_process";
import { appendFileSync, cpSync, existsSync, readFileSync, writeFileSync } from "node:fs";
import { cpus } from "node:os";
import { join, resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { parseArgs } from "node:util";
import { findProgram } from "../support/programs.js";
import { docsPeers } from "./docs-peers.js";
import { heapOverEdits, timeForwarding, timeKeystroke } from "./editor.js";
import { shapes, writeNoweb, writeWeb } from "./generate.js";
import { timeLiveEdit } from "./live.js";
import { newFolder, once, scratch, sideBySide, weave } from "./measure.js";

const path = { type: "string" };
const { values: given } = parseArgs({
  options: {
    ...Object.fromEntries(["inweb", "inform", "peer", "docs", "vitepress", "release"].map((name) => [name, path])),
    only: { type: "string" },
    runs: { type: "string", default: "5" },
  },
});
const runs = Number(given.runs);
/** For what takes many seconds. */
const fewRuns = Math.min(runs, 3);
const [peer, vitePress, release] = [given.peer, given.vitepress, given.release].map((each) => each && resolve(each));

const afreshWords = (web) => ["build", web, "--no-cache", "--no-tangle", "--out", newFolder()];
const weaveAfresh = (web) => () => once(weave(...afreshWords(web)));
const bareNode = () => once([process.execPath, "-e", "0"]);
const figure = ({ seconds, megabytes }) =>
  `${seconds.toFixed(seconds < 1 ? 3 : 2)} s${megabytes ? `, ${megabytes.toFixed(0)} MB` : ""}`;
const row = (...cells) => console.log(`| ${cells.join(" | ")} |`);

function heading(...cells) {
  console.log();
  row(...cells);
  row(...cells.map(() => "---"));
}

function compared(work, ours, theirs) {
  const ratio = theirs && theirs.seconds / ours.seconds;
  const verdict = ratio >= 1 ? `${ratio.toFixed(1)}× faster` : `${(1 / ratio).toFixed(1)}× slower`;
  row(work, figure(ours), theirs ? figure(theirs) : "", theirs ? verdict : "");
}

/** The benchmark edits webs, and the peer writes into them, so both work on a copy. */
function copyOf(folder, name) {
  const isWanted = (file) => !/[/\\](\.git|docs)$/.test(file);
  const copy = join(scratch, name);
  if (!existsSync(copy)) cpSync(resolve(folder), copy, { recursive: true, filter: isWanted });
  return copy;
}

const withPeer = (...words) => (peer ? [() => once([peer, ...words.map((word) => word.call?.() ?? word)])] : []);

const literateModule = () => join(copyOf(given.inweb, "inweb"), "literate-module");
const typeScriptWeb = () => writeWeb(newFolder(), shapes["more sections"](1_000));

function literate() {
  const byPeer = withPeer("weave", literateModule(), "-creating", "-to", newFolder);
  compared("Weave `literate-module`", ...sideBySide(runs, weaveAfresh(literateModule()), ...byPeer));
}

function tangle() {
  const inweb = copyOf(given.inweb, "inweb");
  const ours = () => once(weave("tangle", inweb, "--out", newFolder()));
  const byPeer = withPeer("tangle", join(inweb, "Contents.w"), "-to", () => join(newFolder(), "inweb.c"));
  compared("Tangle `inweb`", ...sideBySide(runs, ours, ...byPeer));
}

function colony() {
  // Its programs import Inweb's modules.
  if (given.inweb) copyOf(given.inweb, "inweb");
  const inform = copyOf(given.inform, "inform");
  const file = join(inform, "colony.inweb");
  const out = newFolder();
  const cached = () => once(weave("build", file, "--no-tangle", "--out", out));
  let edits = 0;
  const afterAdding = (line, section) => () => {
    appendFileSync(join(inform, section), `${line.replace("NAME", `added_${edits++}`)}\n`);
    return cached();
  };
  const afterRenumbering = (section) => () => {
    const text = readFileSync(join(inform, section), "utf8");
    writeFileSync(join(inform, section), text.replace(/^@/m, "@ One more paragraph.\n\n@"));
    return cached();
  };
  // The peer insists on a neighbour that it doesn't weave, and ends with status 1 over faults in the colony's prose.
  writeWeb(join(scratch, "intest"), [[]]);
  const theirs = peer && once([peer, "weave", "-creating"], { cwd: inform, statuses: [0, 1] });
  cached();
  const inLargestProgram = "inform7/core-module/Chapter 1/Core Module.w";
  const [afresh, again, redefined, small, renumbered] = sideBySide(
    fewRuns,
    weaveAfresh(file),
    afterAdding("int NAME;", inLargestProgram),
    afterAdding("void Core::NAME(void) { }", inLargestProgram),
    afterAdding("int NAME;", "inblorb/Chapter 1/Main.w"),
    afterRenumbering("services/words-module/Chapter 3/Wordings.w"),
  );
  compared("Weave the Inform colony", afresh, theirs);
  compared("The colony again after a one-line edit", again, theirs);
  compared("The same, when the line defines a function", redefined, theirs);
  compared("The same, when the line is in a small program", small, theirs);
  compared("The same, when the edit renumbers functions that most webs call", renumbered, theirs);
  compared("The colony with nothing changed, beside `node -e 0`", ...sideBySide(runs * 3, cached, bareNode));
}

function docs() {
  const folder = resolve(given.docs);
  const peers = Object.entries(docsPeers(folder, vitePress));
  if (peers.length === 0) compared("Weave a docs site", ...sideBySide(runs, weaveAfresh(folder)));
  for (const [name, run] of peers) {
    const times = name === "VitePress" ? fewRuns : runs;
    compared(`Weave a docs site, beside ${name}`, ...sideBySide(times, weaveAfresh(folder), run));
  }
}

function typescript() {
  const web = typeScriptWeb();
  const released = release ? [() => once([process.execPath, join(release, "bin/weave.js"), ...afreshWords(web)])] : [];
  const work = "Weave a TypeScript web of 100 sections, beside an earlier weave";
  compared(work, ...sideBySide(runs, weaveAfresh(web), ...released));
}

function unchanged() {
  const command = weave("build", typeScriptWeb());
  once(command);
  const work = "The TypeScript web with nothing changed, beside `node -e 0`";
  compared(work, ...sideBySide(runs * 3, () => once(command), bareNode));
}

async function serve() {
  const generated = typeScriptWeb();
  const live = await timeLiveEdit({ web: generated, section: join(generated, "Part 1.md"), page: "prt1.html", runs });
  if (live) compared("Serve the TypeScript web: from save to browser", live);
  if (!live || !given.inweb) return;
  const web = literateModule();
  const ours = await timeLiveEdit({
    web,
    section: join(web, "Chapter 2/Holons.w"),
    page: "2-hln.html",
    runs: runs * 2,
  });
  const oneSection = sideBySide(runs, ...withPeer("weave", web, "-only", "2/hln", "-creating", "-to", newFolder));
  compared("Serve `literate-module`: from save to browser", ours, ...oneSection);
}

async function editor() {
  const web = literateModule();
  const section = join(web, "Chapter 2/Holons.w");
  const [check] = sideBySide(runs, () => once(weave("check", web)));
  const keystroke = await timeKeystroke({ web, section, runs: runs * 5 });
  compared("Edit `literate-module`: from keystroke to diagnostics, beside `weave check`", keystroke, check);
}

const clangd = findProgram("clangd") && ["clangd", "--background-index=false"];

async function proxy() {
  heading("Request", "Through weave", "Direct", "Added");
  const forwarding = async (name, options) => {
    for (const [kind, [ours, direct]] of Object.entries(await timeForwarding({ ...options, runs: runs * 2 }))) {
      const times = [ours, direct].map((seconds) => `${(seconds * 1000).toFixed(1)} ms`);
      row(`${name}: ${kind}`, ...times, `${((ours / direct - 1) * 100).toFixed(0)}%`);
    }
  };
  const web = literateModule();
  const section = join(web, "Chapter 2/Holons.w");
  const inC = { web, section, target: "literate.c", language: "inc", languageId: "c", marker: "of->parent_paragraph" };
  if (clangd) await forwarding("`literate-module`, clangd", { ...inC, command: clangd });

  const folds = typeScriptWeb();
  const tsc = [fileURLToPath(new URL("../../node_modules/.bin/tsc", import.meta.url)), "--lsp", "--stdio"];
  const inTypeScript = { target: "Folds.ts", language: "typescript", languageId: "typescript", command: tsc };
  await forwarding("The TypeScript web, tsc", {
    ...inTypeScript,
    web: folds,
    section: join(folds, "Part 50.md"),
    marker: "scaled505.length",
  });
}

async function edits() {
  heading("Edits to `literate-module`", "Heap in use");
  const web = literateModule();
  const server = clangd && `inc=${clangd.join(" ")}`;
  const heaps = heapOverEdits({ web, section: join(web, "Chapter 2/Holons.w"), server, counts: [100, 500, 1_000] });
  for await (const { count, megabytes } of heaps) row(count, `${megabytes.toFixed(1)} MB`);
}

function noweb() {
  const file = writeNoweb(join(newFolder(), "fold.nw"), 2_000);
  const byNoweb = (...command) => (spawnSync("notangle", ["/dev/null"]).error ? [] : [() => once(command)]);
  const ours = () => once(weave("tangle", file, "--root", "fold.c"));
  compared(
    "Tangle a noweb file, beside `notangle`",
    ...sideBySide(runs, ours, ...byNoweb("notangle", "-Rfold.c", file)),
  );
  const noweave = byNoweb("noweave", "-html", "-index", file);
  compared("Weave it, beside `noweave -html -index`", ...sideBySide(runs, weaveAfresh(file), ...noweave));
}

function growth() {
  heading("Ten times the size, by", "Size 500", "Size 5,000", "Time", "Memory");
  for (const [name, shape] of Object.entries(shapes)) {
    const builds = [500, 5_000].map((size) => {
      const web = writeWeb(newFolder(), shape(size));
      return () => once(weave("build", web, "--no-cache", "--out", newFolder(), "--tangle-out", newFolder()));
    });
    const [small, large] = sideBySide(fewRuns, ...builds);
    const times = (key) => `${(large[key] / small[key]).toFixed(1)}×`;
    row(name, figure(small), figure(large), times("seconds"), times("megabytes"));
  }
}

const groups = { literate, tangle, colony, docs, typescript, unchanged, serve, editor, noweb, growth, proxy, edits };
const pathNeeded = {
  literate: "inweb",
  tangle: "inweb",
  colony: "inform",
  docs: "docs",
  editor: "inweb",
  proxy: "inweb",
  edits: "inweb",
};
const canRun = (name) => name in groups && (!pathNeeded[name] || given[pathNeeded[name]]);
const chosen = given.only?.split(",") ?? Object.keys(groups).filter(canRun);
for (const name of chosen.filter((each) => !canRun(each))) {
  throw new Error(name in groups ? `${name} needs --${pathNeeded[name]}` : `--only takes ${Object.keys(groups)}`);
}

console.log(`Node ${process.version}, ${cpus().length} cores of ${cpus()[0]?.model}`);
heading("Work", "weave", "Peer", "weave is");
for (const name of chosen) {
  try {
    await groups[name]();
  } catch (failure) {
    console.error(`${name}: ${failure.message}`);
    process.exitCode = 1;
  }
}
