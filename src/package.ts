// Where the package is installed. This file is one folder down from there, both as source and when bundled.
import { readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";

export const packageFolder: string = fileURLToPath(new URL("..", import.meta.url));

export function packageVersion(): string {
  return (JSON.parse(readFileSync(`${packageFolder}package.json`, "utf8")) as { version: string }).version;
}
