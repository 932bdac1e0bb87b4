// A session at a terminal: commands after a prompt, and what they print.
import type { FlatGrammar } from "../flat.ts";

export const consoleText: FlatGrammar = {
  scopeName: "text.console",
  patterns: [
    { name: "comment", match: String.raw`^[ \t]*\$(?= )` },
    { name: "entity.name.command", match: String.raw`(?<=^\$ |[ \t]\$ )\S+` },
    { name: "entity.other.attribute-name", match: String.raw`(?<=[ \t])--?[A-Za-z][\w-]*` },
  ],
};
