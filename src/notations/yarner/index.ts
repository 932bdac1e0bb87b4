// Yarner: Markdown whose blocks are named on their first line, and which may take in other files.
import type { Notation } from "../reader.ts";
import { isYarner } from "./parse.ts";
import { readYarner } from "./read.ts";

export const yarner: Notation = {
  name: "yarner",
  read: readYarner,
  spelling: { use: ["// ==> ", "."], chunk: "```LANGUAGE\n//- NAME\nCODE\n```" },
  tangles: "in-project",
  fenceSignature: isYarner,
  config: { fileName: "Yarner.toml", open: async (...given) => (await import("./project.ts")).openYarner(...given) },
};
