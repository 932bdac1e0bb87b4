// A store that spans threads: each gets what the others have set, if it has arrived. Nothing ever waits.
import { type MessagePort, receiveMessageOnPort } from "node:worker_threads";
import type { Store } from "../cache/index.ts";

export class Channel implements Store {
  readonly ports: MessagePort[];
  readonly #arrived = new Map<string, unknown>();

  constructor(...ports: MessagePort[]) {
    this.ports = ports;
  }

  get<Value>(key: string): Value | undefined {
    for (const port of this.ports) {
      for (let got = receiveMessageOnPort(port); got; got = receiveMessageOnPort(port)) {
        this.#arrived.set(...(got.message as [string, unknown]));
      }
    }
    return this.#arrived.get(key) as Value | undefined;
  }

  set<Value>(key: string, value: Value): void {
    for (const port of this.ports) port.postMessage([key, value]);
  }
}
