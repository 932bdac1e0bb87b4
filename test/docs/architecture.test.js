import { dirname, join, sep } from "node:path";
import { describe, expect, it } from "vitest";
import { filesIn, read, repository } from "../support/webs.js";

const table = /^\| In `src\/`[\s\S]*?\n\n/m.exec(read(repository, "docs/architecture.md"))[0];
const layers = [...table.matchAll(/^\| (`.*?`) \|/gm)].map(([, cell]) => cell.match(/[\w.]+/g));

const sources = filesIn(join(repository, "src"))
  .filter((path) => path.endsWith(".ts") && path !== "package.ts")
  .map((path) => ({ path, area: path.split(sep)[0], text: read(repository, "src", path) }));

const importsOf = (text) => [...text.matchAll(/^(?:.* from |.*\bimport\()"([^"]+)"/gm)].map(([, name]) => name);
const ownImportsOf = (path, text) =>
  importsOf(text).flatMap((name) => (name[0] === "." ? join(dirname(path), name) : []));
const filesWhere = (test) => sources.filter(test).map(({ path }) => path);

describe("the source", () => {
  it("has the folders that the manual lists", () => {
    expect(new Set(sources.map(({ area }) => area))).toEqual(new Set(layers.flat()));
  });

  it.each(layers.flat())("in %s imports only from the rows below", (area) => {
    const below = layers.slice(layers.findIndex((layer) => layer.includes(area)) + 1).flat();
    const allowed = [area, "package.ts", ...below];
    const upward = sources
      .filter((source) => source.area === area)
      .flatMap(({ path, text }) => importsOf(text).map((name) => ({ path, name })))
      .filter(({ path, name }) => name[0] === "." && !allowed.includes(join(dirname(path), name).split(sep)[0]));
    expect(upward).toEqual([]);
  });

  it("has no cycle among its files, even through types", () => {
    const importsByFile = new Map(sources.map(({ path, text }) => [path, ownImportsOf(path, text)]));
    const cleared = new Set();
    const visit = (path, trail) => {
      expect(trail, `a cycle: ${[...trail, path].join(" → ")}`).not.toContain(path);
      if (cleared.has(path)) return;
      for (const imported of importsByFile.get(path) ?? []) visit(imported, [...trail, path]);
      cleared.add(path);
    };
    for (const { path } of sources) visit(path, []);
  });

  it("does no I/O in the model, the readers, linking or tangling", () => {
    const isPure = (area) => ["model", "languages", "prose", "notations", "link", "tangle"].includes(area);
    const touchesTheWorld = (name) => /^node:(fs|child_process|net|http|os)/.test(name);
    expect(filesWhere(({ area, text }) => isPure(area) && importsOf(text).some(touchesTheWorld))).toEqual([]);
  });

  it("prints and sets the exit status only in the command line", () => {
    const prints = /^\s*(console\.(log|error)\(|process\.(exitCode|exit\(|std(out|err)\.write))/m;
    const printers = filesWhere(({ path, text }) => !path.startsWith(join("commands", "init")) && prints.test(text));
    expect(new Set(printers.map((path) => path.split(sep)[0]))).toEqual(new Set(["cli"]));
  });
});

it("the theme's scripts know only the page data", () => {
  const folder = join(repository, "themes/default/scripts");
  const imports = filesIn(folder).flatMap((path) => importsOf(read(folder, path)));
  const fromSource = imports.filter((name) => name.includes("/src/")).map((name) => name.replace(/^.*\/src\//, ""));
  expect(new Set(fromSource)).toEqual(new Set(["site/page-data.ts"]));
});
