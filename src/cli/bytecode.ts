// V8 bytecode for the command's bundles, which spares parsing and compiling them on every run.
import { existsSync, readFileSync, statSync } from "node:fs";

/**
 * V8 accepts bytecode from any Node with the same version of V8, and then misreads its references into that Node's
 * startup snapshot. So the name tells apart releases of Node, and also different builds of one release.
 */
export function bytecodePath(bundle: string): string {
  const size = statSync(process.execPath, { throwIfNoEntry: false })?.size;
  return `${bundle}.${process.version}-${process.platform}-${process.arch}-${size}.bytecode`;
}

/** Nothing, unless this very Node made it. */
export function readBytecode(bundle: string): Buffer | undefined {
  const path = bytecodePath(bundle);
  return existsSync(path) ? readFileSync(path) : undefined;
}
