import type { Command } from "commander";

export function addTangle(_program: Command): void {
  // PLACEHOLDER
}
