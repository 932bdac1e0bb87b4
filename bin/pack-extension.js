// Packs the extension for VS Code as weave-literate.vsix.
import { execSync } from "node:child_process";
import { cpSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { build } from "esbuild";

const staging = "dist/vscode";
const jsonIn = (path) => JSON.parse(readFileSync(path, "utf8"));

rmSync(staging, { recursive: true, force: true });
await build({
  entryPoints: ["src/vscode/extension.ts"],
  outfile: `${staging}/extension.cjs`,
  bundle: true,
  minify: true,
  platform: "node",
  target: "node20",
  external: ["vscode"],
});
cpSync("src/vscode/grammars", `${staging}/grammars`, { recursive: true });
cpSync("LICENSE", `${staging}/LICENSE`);
const manifest = { ...jsonIn("src/vscode/manifest.json"), version: jsonIn("package.json").version };
writeFileSync(`${staging}/package.json`, JSON.stringify(manifest, undefined, 2));

// The packer has hundreds of dependencies, so it is fetched only by whoever packs.
execSync(
  "npx --yes @vscode/vsce@3.9.2 package --no-dependencies --allow-missing-repository --out ../../weave-literate.vsix",
  {
    cwd: staging,
    stdio: "inherit",
  },
);
rmSync(staging, { recursive: true });
