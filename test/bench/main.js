// The benchmark. docs/performance.md says how to run it, and holds its figures.
import { spawnSync } from "node:child_process";
import { appendFileSync, cpSync } from "node:fs";
import { cpus } from "node:os";
import { join, resolve } from "node:path";
import { parseArgs } from "node:util";
import { shapes, writeNoweb, writeWeb } from "./generate.js";
import { timeLiveEdit } from "./live.js";
import { newFolder, once, scratch, sideBySide, weave } from "./measure.js";

const path = { type: "string" };
const { values: given } = parseArgs({
  options: { inweb: path, inform: path, peer: path, runs: { type: "string", default: "5" } },
});
const runs = Number(given.runs);
const peer = given.peer && resolve(given.peer);

const weaveAfresh = (web) => () => once(weave("build", web, "--no-cache", "--no-tangle", "--out", newFolder()));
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
  cpSync(resolve(folder), join(scratch, name), { recursive: true, filter: isWanted });
  return join(scratch, name);
}

const withPeer = (...words) => (peer ? [() => once([peer, ...words.map((word) => word.call?.() ?? word)])] : []);

async function onInweb(inweb) {
  const literate = join(inweb, "literate-module");
  compared(
    "Weave `literate-module`",
    ...sideBySide(runs, weaveAfresh(literate), ...withPeer("weave", literate, "-creating", "-to", newFolder)),
  );
  const tangle = () => once(weave("tangle", inweb, "--out", newFolder()));
  const toFile = () => join(newFolder(), "inweb.c");
  compared(
    "Tangle `inweb`",
    ...sideBySide(runs, tangle, ...withPeer("tangle", join(inweb, "Contents.w"), "-to", toFile)),
  );
  const live = await timeLiveEdit({
    web: literate,
    section: join(literate, "Chapter 2/Holons.w"),
    page: "2-hln.html",
    runs: runs * 2,
  });
  const oneSection = sideBySide(runs, ...withPeer("weave", literate, "-only", "2/hln", "-creating", "-to", newFolder));
  if (live) compared("Serve `literate-module`: from save to browser", live, ...oneSection);
}

function onInform(inform) {
  const colony = join(inform, "colony.inweb");
  const section = join(inform, "inform7/core-module/Chapter 1/Core Module.w");
  const out = newFolder();
  const cached = () => once(weave("build", colony, "--no-tangle", "--out", out));
  let edits = 0;
  const afterAdding = (line) => () => {
    appendFileSync(section, `${line.replace("NAME", `added_${edits++}`)}\n`);
    return cached();
  };
  // The peer insists on a neighbour that it doesn't weave, and ends with status 1 over faults in the colony's prose.
  writeWeb(join(scratch, "intest"), [[]]);
  const byPeer = () => once([peer, "weave", "-creating"], { cwd: inform, statuses: [0, 1] });
  cached();
  const [afresh, again, redefined, theirs] = sideBySide(
    Math.min(runs, 3),
    weaveAfresh(colony),
    afterAdding("int NAME;"),
    afterAdding("void Core::NAME(void) { }"),
    ...(peer ? [byPeer] : []),
  );
  compared("Weave the Inform colony", afresh, theirs);
  compared("The colony again after a one-line edit", again, theirs);
  compared("The same, when the line defines a function", redefined, theirs);
}

async function onGeneratedWebs() {
  const web = writeWeb(newFolder(), shapes["more sections"](1_000));
  compared("Weave a TypeScript web of 100 sections", ...sideBySide(runs, weaveAfresh(web)));
  const live = await timeLiveEdit({ web, section: join(web, "Part 1.md"), page: "prt1.html", runs });
  if (live) compared("Serve it: from save to browser", live);

  const noweb = writeNoweb(join(newFolder(), "fold.nw"), 2_000);
  const byNoweb = (...command) => (spawnSync("notangle", ["/dev/null"]).error ? [] : [() => once(command)]);
  const tangle = () => once(weave("tangle", noweb, "--root", "fold.c"));
  compared(
    "Tangle a noweb file, beside `notangle`",
    ...sideBySide(runs, tangle, ...byNoweb("notangle", "-Rfold.c", noweb)),
  );
  const noweave = byNoweb("noweave", "-html", "-index", noweb);
  compared("Weave it, beside `noweave -html -index`", ...sideBySide(runs, weaveAfresh(noweb), ...noweave));
  compared(
    "`weave --version`, beside `node -e 0`",
    ...sideBySide(
      runs * 5,
      () => once(weave("--version")),
      () => once([process.execPath, "-e", "0"]),
    ),
  );
}

function growth() {
  heading("Ten times the size, by", "Size 500", "Size 5,000", "Time", "Memory");
  for (const [name, shape] of Object.entries(shapes)) {
    const builds = [500, 5_000].map((size) => {
      const web = writeWeb(newFolder(), shape(size));
      return () => once(weave("build", web, "--no-cache", "--out", newFolder(), "--tangle-out", newFolder()));
    });
    const [small, large] = sideBySide(Math.min(runs, 3), ...builds);
    const times = (key) => `${(large[key] / small[key]).toFixed(1)}×`;
    row(name, figure(small), figure(large), times("seconds"), times("megabytes"));
  }
}

console.log(`Node ${process.version}, ${cpus().length} cores of ${cpus()[0]?.model}`);
heading("Work", "weave", "Peer", "weave is");
const inweb = given.inweb && copyOf(given.inweb, "inweb");
if (inweb) await onInweb(inweb);
if (given.inform) onInform(copyOf(given.inform, "inform"));
await onGeneratedWebs();
growth();
