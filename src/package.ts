// Where the package is installed. This file is one folder down from there, both as source and when bundled.
import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { fileURLToPath } from "node:url";

export const packageFolder: string = fileURLToPath(new URL("..", import.meta.url));

export function packageVersion(): string {
  return (JSON.parse(readFileSync(`${packageFolder}package.json`, "utf8")) as { version: string }).version;
}

/** `path` starts with the name of one of our dependencies. */
export function libraryFile(path: string): Buffer {
  return readFileSync(createRequire(import.meta.url).resolve(path));
}

/** Changes whenever our code does, or a library that shapes the pages. */
export function packageIdentity(): string {
  const require = createRequire(import.meta.url);
  const libraries = ["shiki", "katex", "@vscode/tree-sitter-wasm"].map(
    (name) => (require(`${name}/package.json`) as { version: string }).version,
  );
  return [readFileSync(`${packageFolder}dist/identity.txt`, "utf8"), ...libraries].join(" ");
}
