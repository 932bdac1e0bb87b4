// Runs all that a build has asked for and been allowed, in the order of the web.

import type { Store } from "../cache/index.ts";
import type { Chunk } from "../model/chunk.ts";
import { addTo } from "../model/collections.ts";
import type { RunOutput } from "../model/run.ts";
import type { Script } from "../tangle/calls/script.ts";
import type { RunOptions } from "./options.ts";
import type { Ran, Request } from "./request.ts";
import { Results } from "./results.ts";
import { Runner, type Running } from "./runner.ts";
import { runSession } from "./session/index.ts";
import { Presenter } from "./session/presenter.ts";

export async function runRequests(requests: readonly Request[], store: Store, options: RunOptions): Promise<Ran> {
  const running: Running = { options, results: new Results(store), values: new Map(), diagnostics: [] };
  const outputs = new Map<Chunk, readonly RunOutput[]>();
  const presenter = new Presenter();
  for (const { linked, shown, computes } of requests) {
    const runner = new Runner(linked, running);
    const sessions = new Map<string, Script[]>();
    for (const piece of shown) {
      const { chunk, section } = piece;
      const definition = linked.definitionOf.get(chunk);
      const script = definition && (await runner.scriptOf(definition, piece));
      if (script && chunk.run?.options.session) addTo(sessions, section.file, script);
      else if (script) {
        const text = await runner.printed(script);
        if (text !== undefined) outputs.set(chunk, await presenter.printed(text, piece));
      }
    }
    for (const scripts of sessions.values()) {
      for (const [{ piece }, products] of await runSession(scripts, running)) {
        outputs.set(piece.chunk, await presenter.products(products, piece));
      }
    }
    if (computes) await runner.compute(linked.targets);
  }
  return { results: { outputs, values: running.values }, diagnostics: running.diagnostics };
}
