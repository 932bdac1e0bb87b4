// Bundles the command, the API and the browser's scripts into dist/.
import { hash } from "node:crypto";
import { cpSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { resolve } from "node:path";
import { setFlagsFromString } from "node:v8";
import { Script } from "node:vm";
import { build, transform } from "esbuild";

/** Libraries that most builds load. The others stay in node_modules, and load when a web needs them. */
const bundled =
  /^(commander|fastest-levenshtein|eta|markdown-it|htmlparser2|entities|github-slugger|yaml$|diff$|shiki\/(core|engine\/oniguruma|textmate))/;

const leaveTheRestOut = {
  name: "leave-the-rest-out",
  setup(bundler) {
    bundler.onResolve({ filter: /^[^./]/ }, ({ path, importer, kind }) => {
      const ours = kind !== "entry-point" && !importer.includes("node_modules");
      return ours && !bundled.test(path) ? { external: true } : undefined;
    });
  },
};

/** What most runs never load. The command imports these from the API's bundle, and so starts sooner. */
const parts = {
  scopes: "src/languages/scopes.ts",
  stock: "src/site/highlight/stock.ts",
  yaml: "src/notations/config/yaml.ts",
  latex: "src/prose/latex/index.ts",
  cweb: "src/prose/cweb/index.ts",
  org: "src/prose/org/index.ts",
  rst: "src/prose/rst/index.ts",
  html: "src/prose/html.ts",
  troff: "src/prose/troff.ts",
  books: "src/load/folder/books/readers.ts",
  export: "src/commands/export/index.ts",
  adopt: "src/commands/adopt/index.ts",
  stitch: "src/commands/stitch/index.ts",
  init: "src/commands/init/index.ts",
  publish: "src/commands/publish/index.ts",
  serve: "src/commands/serve/index.ts",
  lsp: "src/commands/lsp/index.ts",
};

const allParts = { ...parts, site: "src/site/index.ts" };

/** The bundles that run from bytecode, each with the parts that it leaves out. */
const programs = {
  program: { entry: "src/cli/program.ts", leftOut: parts },
  tangler: { entry: "src/cli/tangler.ts", leftOut: allParts },
  highlighter: { entry: "src/site/highlight/worker.ts", leftOut: {}, isWorker: true },
  renderer: { entry: "src/commands/build/render-ahead.ts", leftOut: parts, isWorker: true },
};

const leaveOut = (entries) => ({
  name: "leave-parts-out",
  setup(bundler) {
    bundler.onResolve({ filter: /\.ts$/ }, ({ path, resolveDir, kind }) => {
      const name = Object.keys(entries).find((part) => resolve(entries[part]) === resolve(resolveDir, path));
      return name && kind === "dynamic-import" ? { path: `./${name}.js`, external: true } : undefined;
    });
  },
});

const forNode = { bundle: true, platform: "node", target: "node20", plugins: [leaveTheRestOut] };
const forBrowser = { bundle: true, minify: true, format: "iife", target: "es2022" };

const asCommonJs = (opening = "") => ({
  ...forNode,
  format: "cjs",
  define: { "import.meta.url": "$url" },
  banner: { js: `${opening}"use strict";const $url=require("node:url").pathToFileURL(__filename).href;` },
});

rmSync("dist", { recursive: true, force: true });
await Promise.all([
  ...["start", "start-worker"].map((name) =>
    build({ ...asCommonJs(), entryPoints: [`src/cli/${name}.ts`], outfile: `dist/${name}.cjs` }),
  ),
  ...Object.entries(programs).map(([name, { entry, leftOut }]) =>
    build({
      ...asCommonJs("(function(module,require,__filename,$import){"),
      footer: { js: "})" },
      plugins: [leaveTheRestOut, leaveOut(leftOut)],
      minifyWhitespace: true,
      lineLimit: 160,
      entryPoints: [entry],
      outfile: `dist/${name}.js`,
    }),
  ),
  build({
    ...forNode,
    entryPoints: { index: "src/index.ts", ...allParts },
    outdir: "dist",
    format: "esm",
    splitting: true,
    // Bundled CommonJS libraries expect `require`.
    banner: { js: 'import{createRequire as $require}from"node:module";const require=$require(import.meta.url);' },
  }),
  build({ ...forBrowser, entryPoints: ["themes/default/scripts/*.ts"], outdir: "dist/theme" }),
  build({ ...forBrowser, entryPoints: ["src/commands/serve/client/live.ts"], outdir: "dist/serve" }),
]);
cpSync("src/run/session/driver.py", "dist/run/driver.py");

const { bytecodePath } = await importSource("src/cli/bytecode.ts");
const { tuneEngine } = await importSource("src/cli/engine.ts");
for (const [name, { isWorker }] of Object.entries(programs)) {
  // Bytecode is good only under the flags that it was made with, and workers start once those are set. They come last.
  if (isWorker) tuneEngine("build");
  // Code that runs from bytecode cannot import, so the entry point lends it a function that does.
  const source = readFileSync(`dist/${name}.js`, "utf8").replace(/(?<![.\w])import\("/g, '$$import("');
  writeFileSync(`dist/${name}.js`, source);
  writeFileSync(bytecodePath(`dist/${name}.js`), bytecodeOf(source));
}

const scripts = readdirSync("dist").flatMap((name) => (name.endsWith(".js") ? readFileSync(`dist/${name}`) : []));
// The cache of pages is only good for the code that filled it.
writeFileSync("dist/identity.txt", hash("sha1", Buffer.concat(scripts)));

async function importSource(path) {
  const { code } = await transform(readFileSync(path), { loader: "ts" });
  return import(`data:text/javascript,${encodeURIComponent(code)}`);
}

/** Of every function, where V8 would wait for each one's first call. */
function bytecodeOf(source) {
  setFlagsFromString("--no-lazy");
  const script = new Script(source, { filename: "weave" });
  // The bytecode is marked with the flags in force, and must match those of an ordinary run.
  setFlagsFromString("--lazy");
  return script.createCachedData();
}
