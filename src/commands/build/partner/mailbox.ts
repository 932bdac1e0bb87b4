// A store between two threads: each gets what the other has set.
import { type MessagePort, receiveMessageOnPort } from "node:worker_threads";
import type { Store } from "../../../model/store.ts";

export function mailboxAt(port: MessagePort): Store {
  const arrived = new Map<string, unknown>();
  return {
    get<Value>(key: string) {
      for (let got = receiveMessageOnPort(port); got; got = receiveMessageOnPort(port)) {
        arrived.set(...(got.message as [string, unknown]));
      }
      return arrived.get(key) as Value | undefined;
    },
    set: (key, value) => port.postMessage([key, value]),
  };
}
