// GitHub's limits on size, checked before a long push that it would refuse.
import { statOf } from "../../files/disk.ts";
import { type Diagnostic, error } from "../../model/diagnostic.ts";
import { isCopy, type OutputFile } from "../../model/output.ts";

const megabyte = 2 ** 20;
const largest = { file: 100 * megabyte, site: 1024 * megabyte };

export function overGitHubLimits(files: readonly OutputFile[]): Diagnostic[] {
  const sized = files.map(({ path, content }) => ({ path, size: sizeOf(content) }));
  const shown = (size: number): string => `${Math.ceil(size / megabyte)} MB`;
  const hint = "Keep large files elsewhere, as in a release, and link to them.";
  const faults = sized
    .filter(({ size }) => size > largest.file)
    .map(({ path, size }) => `${path} is ${shown(size)}, and GitHub takes no file over 100 MB`);
  const total = sized.reduce((sum, { size }) => sum + size, 0);
  if (total > largest.site) faults.push(`the site is ${shown(total)}, and GitHub Pages takes none over 1 GB`);
  return faults.map((message) => error(message, undefined, hint));
}

function sizeOf(content: OutputFile["content"]): number {
  return isCopy(content) ? (statOf(content.copyOf)?.size ?? 0) : Buffer.byteLength(content);
}
