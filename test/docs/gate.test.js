// Holds the source to one way of reaching a web's files: `SourceFiles`.
import { join, sep } from "node:path";
import { expect, it } from "vitest";
import { filesIn, read, repository } from "../support/webs.js";

const sources = filesIn(join(repository, "src"))
  .filter((path) => path.endsWith(".ts"))
  .map((path) => ({ path: path.replaceAll(sep, "/"), text: read(repository, "src", path) }));

/** The files that match, other than those whose paths start as one of `allowed` does. */
const strays = (pattern, allowed) =>
  sources
    .filter(({ path, text }) => pattern.test(text) && !allowed.some((start) => path.startsWith(start)))
    .map(({ path }) => path);

const mayUseTheDisk = {
  "is the gate": ["files/"],
  "writes only to folders that the gate has passed": ["output/"],
  "reads weave's own files, or the system's": [
    "package.ts",
    "cli/load-bundle.ts",
    "cli/bytecode.ts",
    "cache/",
    "workers/",
    "site/maths-assets.ts",
    "site/spare-cores.ts",
  ],
  "acts only on the command line's word": [
    "site/theme.ts",
    "run/",
    "commands/publish/",
    "commands/lsp/code/server.ts",
    "vscode/",
  ],
  "watches, sends or looks again at what the gate has passed": ["commands/serve/", "commands/build/last-build.ts"],
};

it("only the gate reaches a web's files", () => {
  const usesTheDisk =
    /^(?!import type).*(from |import\()"((node:)?(fs|fs\/promises|child_process)|[./]*\/files\/(disk|make-folder)\.ts)"/m;
  expect(strays(usesTheDisk, Object.values(mayUseTheDisk).flat())).toEqual([]);
});

it("only the gate has a file of a web copied", () => {
  const copiesOurOwn = ["site/theme.ts", "site/maths-assets.ts", "commands/serve/respond.ts"];
  expect(strays(/\{ copyOf\b/, ["files/", "output/", "cache/", ...copiesOurOwn])).toEqual([]);
});

it("only what the user names opens or widens the gate", () => {
  const exceptions = ["load/colony/external-webs.ts", "load/projects/index.ts", "load/contents/modules.ts"];
  expect(strays(/SourceFiles\.around\(|\.admit\w*\(/, ["build.ts", "commands/", ...exceptions])).toEqual([]);
});
