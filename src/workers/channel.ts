// A store that spans threads: each gets what the others have set, if it has arrived.
import { type MessagePort, receiveMessageOnPort } from "node:worker_threads";
import type { Store } from "../cache/index.ts";

type Message = [key: string, value: unknown];

export class Channel implements Store {
  readonly #ports = new Set<MessagePort>();
  readonly #arrived = new Map<string, unknown>();
  #isBroken = false;
  #waiting: (() => void)[] = [];

  connect(port: MessagePort): void {
    this.#ports.add(port);
    this.#isBroken = false;
    port.on("message", (message: Message) => {
      this.#arrived.set(...message);
      this.#wake();
    });
    port.on("close", () => {
      // Node crashes if a port is read as it closes.
      if (this.#ports.delete(port)) this.#isBroken = true;
      this.#wake();
    });
  }

  disconnect(): void {
    for (const port of this.#ports) port.close();
    this.#ports.clear();
    this.#isBroken = true;
  }

  get<Value>(key: string): Value | undefined {
    for (const port of this.#ports) {
      for (let got = receiveMessageOnPort(port); got; got = receiveMessageOnPort(port)) {
        this.#arrived.set(...(got.message as Message));
      }
    }
    return this.#arrived.get(key) as Value | undefined;
  }

  set<Value>(key: string, value: Value): void {
    for (const port of this.#ports) port.postMessage([key, value]);
  }

  /** Looks again whenever something arrives. Gives nothing once a thread has ended. */
  async until<Value>(look: () => Value | undefined): Promise<Value | undefined> {
    for (;;) {
      const found = look();
      if (found !== undefined || this.#isBroken) return found;
      await new Promise<void>((resolve) => this.#waiting.push(resolve));
    }
  }

  #wake(): void {
    for (const resolve of this.#waiting.splice(0)) resolve();
  }
}
