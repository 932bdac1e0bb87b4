// What a web may take from the disk, and where it may write.
import { existsSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { build } from "../../src/index.ts";
import { git } from "../support/git.js";
import { loaded } from "../support/loading.js";
import { woven } from "../support/sites.js";
import { filesIn, folderWith, read, writeFiles } from "../support/webs.js";

const secret = "# CANARY\n\nBuild Number: CANARY\n";

/** Files, and symlinks written as `→ target`, in a folder whose `repo` is a repository. */
function place(entries) {
  const isLink = ([, content]) => content.startsWith("→ ");
  const all = Object.entries({ "repo/.gitignore": "*.key\nprivate/\n*.png\nTangled/\n", ...entries });
  const folder = folderWith(Object.fromEntries(all.filter((entry) => !isLink(entry))));
  for (const [path, target] of all.filter(isLink)) symlinkSync(target.slice(2), join(folder, path));
  git(join(folder, "repo"), "init", "--quiet");
  return folder;
}

async function built(folder, entry, options = {}) {
  const out = folderWith();
  const result = await build(join(folder, entry), { out, cache: false, ...options });
  const leaks = filesIn(out).filter((path) => read(out, path).includes("CANARY"));
  return { leaks, said: result.diagnostics.map(({ severity, message }) => `${severity}: ${message}`).join("\n") };
}

describe("a private file", () => {
  const homes = [
    ["../outside/s.md", "outside the web"],
    [".env", "is a dot file"],
    [".config/s.md", "is a dot file"],
    [".git/s.md", "outside the web"],
    ["s.key", "is ignored by git"],
    ["private/s.md", "is ignored by git"],
  ];
  const routes = {
    "a link": (path) => ({ "repo/a.md": `# A\n\n[it](${path})\n` }),
    "an inclusion": (path) => ({ "repo/a.w": `Title: A\n\n@ Text.\n\n= (text from ${path})\n` }),
    LaTeX: (path) => ({ "repo/a.nw": `\\documentclass{article}\\begin{document}\\input{${path}}\n<<a.c>>=\nx\n@\n` }),
    "a symlink that looks like a figure": (path) => ({ "repo/a.md": "![](f.svg)\n", "repo/f.svg": `→ ${path}` }),
    "a section": (path) => ({ "repo/Contents.w": "Sections\n\tS\n", "repo/S.md": `→ ${path}` }),
    "a member": (path) => ({
      "repo/colony.inweb": `member: "s" at "${path}"\nmember: "a" at "a.md"\n`,
      "repo/a.md": "# A\n",
    }),
    "a contents file": (path) => ({ "repo/Contents.w": `→ ${path}` }),
  };
  // Each route is tried on two homes, and each home by at least two routes.
  const cases = Object.keys(routes).flatMap((route, at) =>
    [at, at + 3].map((home) => [route, ...homes[home % homes.length]]),
  );

  it.each(cases)("is not reached by %s to %s", async (route, path, reason) => {
    const files = routes[route](path);
    const { leaks, said } = await built(place({ [join("repo", path)]: secret, ...files }), "repo");
    expect(leaks).toEqual([]);
    expect(said).toContain(reason);
  });

  it.each(["../outside/s.key", ".env", "s.key", "private/s.txt"])("at %s can be allowed", async (path) => {
    const folder = place({ [join("repo", path)]: secret, "repo/a.md": `[it](${path})\n` });
    const { leaks, said } = await built(folder, "repo/a.md", { allowPath: [join(folder, "repo", path)] });
    expect([leaks.length, said]).toEqual([1, ""]);
  });

  it("is no page of a folder of documents, and no fault", async () => {
    const folder = place({
      "repo/a.md": "# A\n",
      "repo/b.md": "# B\n",
      "repo/c.md": secret,
      "repo/.gitignore": "c.md",
    });
    expect(await built(folder, "repo")).toEqual({ leaks: [], said: "" });
    expect((await loaded(folder, "repo")).notes).toEqual(["Left out c.md, which git ignores."]);
  });

  it.each([
    ["mkdocs.yml", "INHERIT: s.key\n", "s.key", "site_name: CANARY\n"],
    ["mkdocs.yml", "INHERIT: .s.yml\n", ".s.yml", "site_name: CANARY\n"],
    [
      ".vitepress/config.js",
      'import s from "../private/s.json"; export default { title: s.key };',
      "private/s.json",
      '{"key":"CANARY"}',
    ],
  ])("is not reached through %s", async (config, text, path, content) => {
    const pages = { "repo/docs/index.md": "# A\n", "repo/docs/b.md": "# B\n" };
    const folder = place({ ...pages, [`repo/${config}`]: text, [`repo/${path}`]: content });
    expect((await built(folder, "repo")).leaks).toEqual([]);
    expect((await built(folder, "repo", { allowPath: [join(folder, "repo", path)] })).leaks).not.toEqual([]);
  });

  it("that may hold part of a program is not left out in silence", async () => {
    const part = (code) => `\`\`\`{.python file=a.py}\n${code}\n\`\`\`\n`;
    const folder = place({ "repo/a.md": part("a"), "repo/b.md": part("CANARY"), "repo/.gitignore": "b.md" });
    expect(await built(folder, "repo")).toEqual({
      leaks: [],
      said: "warning: this document is ignored by git, so it is left out",
    });
  });

  it("gives no build number", async () => {
    const folder = place({ "s.txt": secret, "repo/build.txt": "→ ../s.txt", "repo/a.py.md": "    x\n" });
    expect((await loaded(folder, "repo/a.py.md")).web.metadata.has("build number")).toBe(false);
  });

  it("is not copied among Yarner's code files", async () => {
    const config = '[paths]\nfiles = ["a.md"]\ncode_files = ["*.key", ".env", "*.txt"]\n';
    const files = { "repo/Yarner.toml": config, "repo/a.md": "# A\n", "repo/b.txt": "b" };
    const folder = place({ ...files, "repo/s.key": secret, "repo/.env": secret });
    expect((await loaded(folder, "repo")).web.copies.map(({ to }) => to)).toEqual(["b.txt"]);
  });
});

describe("what stays allowed", () => {
  it("is images, even if ignored or in a dot folder", async () => {
    const folder = place({
      "repo/a.md": "![](f.png) ![](.github/g.gif)\n",
      "repo/f.png": "",
      "repo/.github/g.gif": "",
    });
    expect((await woven(folder, { entry: "repo/a.md" })).messages).toEqual([]);
  });

  it("is weave's own output, but not what has taken its place", async () => {
    const folder = place({ "repo/a.py.md": "[Code](Tangled/a.py)\n\n    x = 1\n" });
    await built(folder, "repo/a.py.md");
    expect((await built(folder, "repo/a.py.md")).said).toBe("");
    writeFiles(folder, { "repo/Tangled/a.py": secret });
    expect((await built(folder, "repo/a.py.md", { tangle: false })).leaks).toEqual([]);
  });

  it.each(["private", ".docs"])("is a web that is named, though it is in %s", async (home) => {
    const web = { "a.md": "[b](b.txt) [c](c.txt)\n", "b.txt": "", "c.txt": secret, ".gitignore": "c.txt" };
    const folder = place(Object.fromEntries(Object.entries(web).map(([name, text]) => [`repo/${home}/${name}`, text])));
    expect(await built(folder, `repo/${home}/a.md`)).toEqual({
      leaks: [],
      said: 'warning: the file "c.txt" is ignored by git, so it is left out',
    });
  });
});

describe("beyond the web", () => {
  const web = (name, imports = "") => ({
    [`${name}/Contents.w`]: `Title: T\nLanguage: Python\nSite URL: https://example.org/t/\n${imports}\nSections\n\tS\n`,
    [`${name}/S.md`]: `# S\n\n${name.startsWith("repo") ? "" : "CANARY"}\n\n    x = 1\n`,
  });

  it("a member is linked to, and neither woven nor tangled", async () => {
    const colony = 'member: "far" at "../far"\nmember: "a" at "a.md"\n';
    const folder = place({ ...web("far"), "repo/colony.inweb": colony, "repo/a.md": "See //far//.\n" });
    const { site } = await woven(folder, { entry: "repo" });
    expect([...site.values()].join()).toContain('href="https://example.org/t/');
    expect((await built(folder, "repo")).leaks).toEqual([]);
    expect(existsSync(join(folder, "far/Tangled"))).toBe(false);
    expect((await built(folder, "repo", { allowPath: [join(folder, "far")] })).leaks).not.toEqual([]);
  });

  it("a module needs its folder named", async () => {
    const folder = place({ ...web("lib-module"), ...web("repo", "Import: lib\n") });
    expect(await built(folder, "repo")).toEqual({ leaks: [], said: 'error: the module "lib" is outside the web' });
    expect((await built(folder, "repo", { importFrom: [folder] })).said).toBe("");
  });

  it("outside git, a module beside the web is taken by its bare name, and by no other way", async () => {
    const contents = (imports) => ({
      "app/Contents.w": `Title: app\n${imports}\n\nSections\n\tA\n`,
      "app/A.w": "A.\n",
    });
    const lib = (folder) => ({ [`${folder}/Contents.w`]: "Title: lib\n\nSections\n\tB\n", [`${folder}/B.w`]: "B.\n" });
    const said = async (files) => (await built(place(files), "app")).said;
    expect(await said({ ...contents("Import: lib"), ...lib("lib") })).toBe("");
    expect(await said({ ...contents("Import: far/lib"), ...lib("far/lib") })).toContain("outside the web");
    expect(await said({ ...contents("Import: lib"), ...lib("far/lib"), lib: "→ far/lib" })).toContain(
      "outside the web",
    );
  });

  it("Inweb's own library is taken, but not a symlink that poses as it", async () => {
    const importer = web("repo", "Import: foundation\n");
    expect((await built(place({ ...web("inweb/foundation-module"), ...importer }), "repo")).said).toBe("");
    const posing = place({ ...web("far"), ...importer, "repo/foundation-module": "→ ../far" });
    expect((await built(posing, "repo")).said).toContain("outside the web");
  });

  it("a module that is taken from there is not written to", async () => {
    const files = { ...web("inweb/foundation-module"), ...web("repo", "Import: foundation\n") };
    const folder = place({ ...files, "repo/Tangled": "→ ../inweb/foundation-module" });
    expect((await built(folder, "repo")).said).toBe("error: this output folder leads outside the web");
  });

  it.each([
    ["Woven", "out"],
    ["Tangled", "tangleOut"],
  ])("a symlink called %s is written through only if it is named", async (name, option) => {
    const folder = place({ "far/keep": "", "repo/a.py.md": "    x = 1\n", [`repo/${name}`]: "→ ../far" });
    const { diagnostics } = await build(join(folder, "repo/a.py.md"), { cache: false, force: true });
    expect(diagnostics.map(({ message }) => message)).toEqual(["this output folder leads outside the web"]);
    expect(filesIn(join(folder, "far"))).toEqual(["keep"]);
    await build(join(folder, "repo/a.py.md"), { cache: false, [option]: join(folder, "repo", name) });
    expect(filesIn(join(folder, "far"))).toContain(".weave-manifest.json");
  });
});

it("an editor's unsaved text is read in place of the file", async () => {
  const folder = folderWith({ "a.py.md": "    saved\n" });
  const unsaved = new Map([[join(folder, "a.py.md"), "    typed\r\n"]]);
  expect((await loaded(folder, "a.py.md", { unsaved })).code).toEqual({ "a.py": "typed\n" });
});
