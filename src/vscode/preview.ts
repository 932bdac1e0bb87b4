// Keeps one `weave serve` running for each web that has been previewed.
import { type ChildProcess, spawn } from "node:child_process";
import type { Launch } from "./launch.ts";

export class Previews {
  readonly #running = new Map<string, { readonly process: ChildProcess; readonly address: Promise<string> }>();

  addressOf(web: string, { command, args, options }: Launch): Promise<string> {
    const known = this.#running.get(web);
    if (known) return known.address;
    const server = spawn(command, args, options);
    const address = new Promise<string>((resolve, reject) => {
      let printed = "";
      const hear = (text: string): void => {
        printed = (printed + text).slice(-2_000);
        const found = /^Serving at (\S+) /m.exec(printed)?.[1];
        if (found) resolve(found);
      };
      for (const stream of [server.stdout, server.stderr]) stream.setEncoding("utf8").on("data", hear);
      server.on("error", reject).on("close", () => {
        this.#running.delete(web);
        reject(new Error(printed.trim() || "weave serve has ended"));
      });
    });
    this.#running.set(web, { process: server, address });
    return address;
  }

  dispose(): void {
    for (const { process } of this.#running.values()) process.kill();
  }
}
