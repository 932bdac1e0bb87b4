import type { Command } from "commander";

export function addWhere(_program: Command): void {
  // PLACEHOLDER
}
