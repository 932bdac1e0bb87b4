// Sets V8 up for runs that last about a second. Its own settings suit a server.
import { setFlagsFromString } from "node:v8";

/** Measured on Node 20. Later versions have another compiler for short runs, and lack some of these flags. */
export function tuneEngine(command: string | undefined): void {
  if (!process.versions.v8.startsWith("11.")) return;
  // Optimising code that soon ends costs more than it saves.
  setFlagsFromString("--interrupt-budget=600000");
  setFlagsFromString("--no-turbo-inlining");
  // Nearly all that tangling allocates it keeps, so a larger nursery is only more memory to touch.
  if (command === "tangle") setFlagsFromString("--semi-space-growth-factor=1");
}
