// Bundles the program and the default theme's scripts into dist/. Few files make for a quick start.
import { hash } from "node:crypto";
import { cpSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { build } from "esbuild";

/** Libraries that most builds load. The others stay in node_modules, and load when a web needs them. */
const bundled =
  /^(commander|fastest-levenshtein|eta|markdown-it|github-slugger|xss|shiki\/(core|engine\/javascript|textmate))/;

const leaveTheRestOut = {
  name: "leave-the-rest-out",
  setup(bundler) {
    bundler.onResolve({ filter: /^[^./]/ }, ({ path, importer, kind }) => {
      const ours = kind !== "entry-point" && !importer.includes("node_modules");
      return ours && !bundled.test(path) ? { external: true } : undefined;
    });
  },
};

rmSync("dist", { recursive: true, force: true });
await build({
  entryPoints: { cli: "src/cli/main.ts", index: "src/index.ts" },
  outdir: "dist",
  bundle: true,
  splitting: true,
  format: "esm",
  platform: "node",
  target: "node20",
  // Bundled CommonJS libraries expect `require`.
  banner: { js: 'import{createRequire as $require}from"node:module";const require=$require(import.meta.url);' },
  plugins: [leaveTheRestOut],
});

// The cache is only good for the code that filled it.
const code = readdirSync("dist").map((name) => readFileSync(`dist/${name}`));
writeFileSync("dist/identity.txt", hash("sha1", Buffer.concat(code)));

cpSync("src/run/session/driver.py", "dist/run/driver.py");

const forBrowser = { bundle: true, minify: true, format: "iife", target: "es2022" };
await build({ ...forBrowser, entryPoints: ["themes/default/scripts/*.ts"], outdir: "dist/theme" });
await build({ ...forBrowser, entryPoints: ["src/serve/client/live.ts"], outdir: "dist/serve" });
