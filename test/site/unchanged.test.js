// A build is skipped when nothing has changed, and only then.
import { execFileSync } from "node:child_process";
import { chmodSync, readFileSync, rmSync, statSync, symlinkSync, utimesSync } from "node:fs";
import { join } from "node:path";
import { beforeEach, expect, it, vi } from "vitest";
import { buildAndWrite } from "../../src/commands/build/index.ts";
import { journalled, noteContent } from "../../src/files/journal.ts";
import { filesIn, folderWith, writeFiles } from "../support/webs.js";

beforeEach(() => vi.stubEnv("XDG_CACHE_HOME", folderWith({})));

const script = "```text\n#!/bin/sh\necho 1\n```";
const files = {
  "web/a.md": `# A\n\n![A plan](plan.svg) [Notes](notes.txt) [Lost](lost.txt)\n\n![text](quoted.txt)\n`,
  "web/b.md": "# B\n\nWords.\n",
  "web/c.md": `# C\n\n{{run.sh}} (tangled to run.sh) =\n${script}\n`,
  "web/plan.svg": "<svg/>",
  "web/notes.txt": "Notes.",
  "web/quoted.txt": "One.",
  "theme/templates/extra-head.eta": "<!-- one -->",
};

/** A skipped build renders nothing, and so reports no progress. */
async function build(folder, options = {}) {
  const onProgress = vi.fn();
  const settings = { cache: true, tangle: true, theme: join(folder, "theme"), onProgress, ...options };
  const { diagnostics, written } = await buildAndWrite(join(folder, "web"), settings);
  const paths = [written?.written ?? [], written?.unchanged ?? []].flat().sort();
  return { isSkipped: onProgress.mock.calls.length === 0, diagnostics, paths };
}

it("gives the same warnings and files without doing the work", async () => {
  const folder = folderWith(files);
  const first = await build(folder);
  expect(first).toMatchObject({ isSkipped: false, diagnostics: [{ message: 'missing file "lost.txt"' }] });
  expect(first.paths).toContain(join(folder, "web/Tangled/run.sh"));
  expect(await build(folder)).toEqual({ ...first, isSkipped: true });
  expect(await build(folder)).toEqual({ ...first, isSkipped: true });
  expect(await build(folder, { baseUrl: "https://example.org/" })).toMatchObject({ isSkipped: false });
});

const saving = (changed) => (folder) => writeFiles(folder, changed);

const changes = {
  "a section is edited, keeping its size and time": (folder) => {
    const { atime, mtime } = statSync(join(folder, "web/b.md"));
    writeFiles(folder, { "web/b.md": files["web/b.md"].replace("Words", "Birds") });
    utimesSync(join(folder, "web/b.md"), atime, mtime);
  },
  "a section is added": saving({ "web/d.md": "# D" }),
  "an included file is edited": saving({ "web/quoted.txt": "Two." }),
  "a published file is edited": saving({ "web/notes.txt": "Votes." }),
  "a missing file appears": saving({ "web/lost.txt": "Found." }),
  "a file becomes a link to the outside": (folder) => {
    writeFiles(folder, { "notes.txt": "Notes." });
    rmSync(join(folder, "web/notes.txt"));
    symlinkSync("../notes.txt", join(folder, "web/notes.txt"));
  },
  "git comes to ignore a file": (folder) => {
    execFileSync("git", ["init", "--quiet", join(folder, "web")]);
    writeFiles(folder, { "web/.gitignore": "notes.txt" });
  },
  "a template is edited": saving({ "theme/templates/extra-head.eta": "<!-- two -->" }),
  "a template is added": saving({ "theme/templates/footer.eta": "The end." }),
  "a page is deleted": (folder) => rmSync(join(folder, "web/Woven/index.html")),
  "tangled code is edited": saving({ "web/Tangled/run.sh": "#!/bin/sh\necho 2\n" }),
  "a script loses its mode": (folder) => chmodSync(join(folder, "web/Tangled/run.sh"), 0o644),
  "a manifest is deleted": (folder) => rmSync(join(folder, "web/Woven/.weave-manifest.json")),
};

it.each(Object.keys(changes))("builds again when %s", async (name) => {
  const folder = folderWith(files);
  const site = () =>
    filesIn(join(folder, "web/Woven")).map((path) => readFileSync(join(folder, "web/Woven", path), "latin1"));
  await build(folder);
  expect(await build(folder)).toMatchObject({ isSkipped: true });
  changes[name](folder);
  const [cached, cachedSite] = [await build(folder), site()];
  expect([cached, cachedSite]).toEqual([await build(folder, { cache: false }), site()]);
});

it("notes the content of a file whose time is too recent to tell by", async () => {
  const path = join(folderWith({ a: "A" }), "a");
  const isHashedAfter = async (ms) => {
    const clock = vi.spyOn(Date, "now").mockReturnValue(statSync(path).ctimeMs + ms);
    const [, journal] = await journalled(async () => noteContent(path)).finally(() => clock.mockRestore());
    return journal.sha256.has(path);
  };
  expect([await isHashedAfter(10), await isHashedAfter(5_000)]).toEqual([true, false]);
});
