// Other generators of documentation sites, each set up to build one folder of Markdown with its code highlighted.
import { spawnSync } from "node:child_process";
import { cpSync, mkdirSync, readdirSync, readFileSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { newFolder, once } from "./measure.js";

function projectWith(docs, place, files) {
  const folder = newFolder();
  cpSync(docs, join(folder, place), { recursive: true });
  for (const [name, text] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), text);
  }
  return folder;
}

const isInstalled = (program) => !spawnSync(program, ["--help"]).error;

/** With its own theme and search, and Pygments. */
function mkDocs(docs) {
  const config = "site_name: Docs\nmarkdown_extensions: [admonition, codehilite]\n";
  const cwd = projectWith(docs, "docs", { "mkdocs.yml": config });
  return () => once(["mkdocs", "build", "--quiet", "--site-dir", newFolder()], { cwd });
}

/** Hugo has no theme of its own, so these are bare pages. */
function hugo(docs) {
  const page = "<!doctype html><title>{{ .Title }}</title>{{ .Content }}";
  const cwd = projectWith(docs, "content", {
    "config.toml": 'disableKinds = ["taxonomy", "term", "RSS"]\nignoreFiles = ["content/.*[.]html$"]\n',
    "layouts/_default/single.html": page,
    "layouts/_default/list.html": page,
  });
  for (const name of readdirSync(cwd, { recursive: true }).filter((each) => each.endsWith(".md"))) {
    const text = readFileSync(join(cwd, name), "utf8");
    rmSync(join(cwd, name));
    // It refuses a file that opens with a tag, and takes a folder with an `index.md` for a single page.
    writeFileSync(join(cwd, name.replace(/\bindex\.md$/, "_index.md")), text.replace(/^(?=\s*<)/, "---\n---\n"));
  }
  return () => once(["hugo", "--quiet", "--destination", newFolder()], { cwd });
}

/** With its own theme and search. `installed` is a folder in which `npm install vitepress` has been run. */
function vitePress(docs, installed) {
  const settings = { ignoreDeadLinks: true, themeConfig: { search: { provider: "local" } }, markdown: { html: false } };
  const cwd = projectWith(docs, ".", { ".vitepress/config.mjs": `export default ${JSON.stringify(settings)};` });
  symlinkSync(join(installed, "node_modules"), join(cwd, "node_modules"));
  const command = [process.execPath, join(installed, "node_modules/vitepress/bin/vitepress.js")];
  return () => once([...command, "build", "--outDir", newFolder()], { cwd });
}

/** By name, a way to run each peer that is there. */
export function docsPeers(docs, vitePressFolder) {
  return {
    ...(isInstalled("mkdocs") && { MkDocs: mkDocs(docs) }),
    ...(isInstalled("hugo") && { Hugo: hugo(docs) }),
    ...(vitePressFolder && { VitePress: vitePress(docs, vitePressFolder) }),
  };
}
