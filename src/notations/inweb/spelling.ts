// How Inweb's notations write a use and a chunk.
import type { Spelling } from "../reader.ts";

function webwide(afterName: string): string {
  return afterName.includes("(") ? afterName.replace("(", "(webwide, ") : ` (webwide)${afterName}`;
}

export const classicSpelling: Spelling = { use: ["@<", "@>"], chunk: "USE =\nCODE", webwide };
export const markdownSpelling: Spelling = { use: ["{{", "}}"], chunk: "USE =\n\n```LANGUAGE\nCODE\n```", webwide };
