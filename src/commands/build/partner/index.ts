// Gives a large build a second thread, which reads the web for itself and renders pages from the other end.
import { join } from "node:path";
import { MessageChannel, type MessagePort, Worker } from "node:worker_threads";
import type { CompileOptions, Opened } from "../../../build.ts";
import type { Store } from "../../../model/store.ts";
import { packageFolder } from "../../../package.ts";
import { isMostlyQuick, type Partner } from "../../../site/partner.ts";
import { spareCores } from "../../../site/spare-cores.ts";
import { mailboxAt } from "./mailbox.ts";

export interface Errand {
  readonly path: string;
  readonly options: Pick<
    CompileOptions,
    "notation" | "importFrom" | "allowPath" | "encoding" | "pagesOnly" | "theme" | "baseUrl"
  >;
  readonly cache: boolean;
  readonly port: MessagePort;
}

/** In characters of source. Below this, the thread takes as long to get ready as it saves. */
const leastSize = 4_000_000;

type Settings = Omit<CompileOptions, "site">;

export class PartnerThread {
  readonly #path: string;
  readonly #settings: Settings;
  #size = 0;
  #running: { readonly worker: Worker; readonly port: MessagePort } | undefined;

  constructor(path: string, settings: Settings) {
    this.#path = path;
    this.#settings = settings;
  }

  /** It has to start long before the web has all been read, or it would be ready too late. */
  readonly onRead = (characters: number): void => {
    const wasSmall = this.#size < leastSize;
    this.#size += characters;
    if (!wasSmall || this.#size < leastSize || this.#settings.allowRun) return;
    if (spareCores() > 0 && isFirstUse(this.#settings.store)) this.start();
  };

  readonly findPartner = ({ webs }: Pick<Opened, "webs">): Partner | undefined => {
    if (this.#running && !isMostlyQuick(webs)) this.stop();
    return this.#running && { ...mailboxAt(this.#running.port), takesPages: false };
  };

  start(): Worker {
    const { notation, importFrom, allowPath, encoding, theme, baseUrl, tangle, store } = this.#settings;
    const { port1: port, port2: theirs } = new MessageChannel();
    const options = { notation, importFrom, allowPath, encoding, theme, baseUrl, pagesOnly: !tangle };
    const workerData: Errand = { path: this.#path, options, cache: store !== undefined, port: theirs };
    const worker = new Worker(join(packageFolder, "dist/partner.js"), { workerData, transferList: [theirs] });
    // Whatever goes wrong there, the build does the work itself, and reports any fault that is the web's.
    worker.on("error", () => {});
    this.#running = { worker, port };
    return worker;
  }

  stop(): void {
    this.#running?.port.close();
    void this.#running?.worker.terminate();
    this.#running = undefined;
  }
}

/** Later builds take most pages from the cache. */
function isFirstUse(store: Store | undefined): boolean {
  if (store?.get("used")) return false;
  store?.set("used", true);
  return true;
}
