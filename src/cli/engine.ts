// Sets V8 up for runs that last about a second. Its own settings suit a server.
import "node:crypto";
import "node:zlib";
import { setFlagsFromString } from "node:v8";

/** Measured on Node 20. Later versions have another compiler for short runs, and lack some of these flags. */
export function tuneEngine(command: string | undefined): void {
  if (!process.versions.v8.startsWith("11.")) return;
  // Under other flags, Node would have to compile its own modules as it loads them. Hence the imports above, and this.
  void process.stdout;
  // Optimising code that soon ends costs more than it saves.
  setFlagsFromString("--interrupt-budget=600000");
  setFlagsFromString("--no-turbo-inlining");
  // Weaving needs the largest nursery at once. Tangling keeps most of what it allocates, and does best with the least.
  setFlagsFromString(`--semi-space-growth-factor=${command === "tangle" ? 1 : 16}`);
}
