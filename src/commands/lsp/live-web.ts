// One web that is open in the editor: read again as it changes, checked, and given to its languages' servers.
import { setImmediate as breathe } from "node:timers/promises";
import { compile, type Opened, open } from "../../build.ts";
import type { Store } from "../../cache/index.ts";
import { isUnder } from "../../files/paths.ts";
import { ownFolder } from "../../site/layout.ts";
import { CodeProxy } from "./code/proxy.ts";
import { findingsOf } from "./diagnostics.ts";
import type { Host } from "./host.ts";
import { type Memory, Snapshot } from "./snapshot.ts";

/** Keystrokes that arrive together are read together. */
const gatherMs = 2;
/** Tangling and rendering take longer than the gap between two keystrokes, so they wait for a pause. */
const pauseMs = 400;
/** A server that never answers must not keep our own diagnostics away. */
const mostWaits = 5;

/** The indexes and the tangled views hold no commentary that the sections and the contents lack. */
function mayHaveFaults(page: string): boolean {
  return page.endsWith(page.includes(`${ownFolder}/`) ? "/contents.html" : ".html");
}

export class LiveWeb {
  readonly path: string;
  readonly proxy: CodeProxy;
  readonly #host: Host;
  readonly #memory: Memory = new Map();
  readonly #store: Store = new Map();
  #reading: Promise<Snapshot | undefined> = Promise.resolve(undefined);
  #latest?: Snapshot;
  /** The last reading to end, which has its faults even if it gave no web. */
  #opened?: Opened;
  /** Counts the changes that it has heard of, and those that `#reading` has in it. */
  #changes = 1;
  #changesRead = 0;
  #timer?: NodeJS.Timeout;
  #isShown = false;

  constructor(path: string, host: Host) {
    this.path = path;
    this.#host = host;
    this.proxy = new CodeProxy(path, host, (snapshot) => this.isCurrent(snapshot));
  }

  /** The web as the editor has it now. Readings never overlap, since they share their memory. */
  current(): Promise<Snapshot | undefined> {
    const changes = this.#changes;
    if (this.#changesRead === changes) return this.#reading;
    const options = { ...this.#host.loadOptions(), memory: this.#memory };
    this.#changesRead = changes;
    this.#latest = undefined;
    this.#reading = this.#reading.then(async () => {
      this.#opened = await this.#surviving(() => open(this.path, options));
      const snapshot = this.#opened && Snapshot.of(this.path, options, this.#opened);
      if (changes === this.#changes) this.#latest = snapshot;
      return snapshot;
    });
    return this.#reading;
  }

  isCurrent(snapshot: Snapshot): boolean {
    return snapshot === this.#latest && this.#changesRead === this.#changes;
  }

  /** A file with a fault counts too, such as a section that the contents fail to list. */
  async has(file: string, { withChunks }: { withChunks: boolean }): Promise<boolean> {
    const snapshot = await this.current();
    if (withChunks) return (snapshot?.piecesIn(file).length ?? 0) > 0;
    if (snapshot?.linked.web.path === file || snapshot?.sources.includes(file)) return true;
    const { diagnostics = [], files } = this.#opened ?? {};
    return files?.texts.get(file) !== undefined && diagnostics.some(({ position }) => position?.file === file);
  }

  /** Whether a change to this file could change the web. */
  mayDependOn(file: string, { isNew = false } = {}): boolean {
    if (!this.#latest) return true;
    return this.#latest.opened.files.texts.has(file) || (isNew && isUnder(this.#latest.linked.web.folder, file));
  }

  noteChange(): void {
    this.#changes++;
    if (this.#isShown) this.#after(gatherMs, () => this.#refresh());
  }

  /** Until now it was only a guess at a file's web, and said nothing. */
  show(): void {
    if (this.#isShown) return;
    this.#isShown = true;
    this.#after(0, () => this.#refresh());
  }

  async close(): Promise<void> {
    clearTimeout(this.#timer);
    this.#isShown = false;
    this.#changes++;
    this.#host.board.clear(this.path);
    await this.proxy.stop();
  }

  #after(ms: number, work: () => Promise<void>): void {
    clearTimeout(this.#timer);
    this.#timer = setTimeout(() => void this.#surviving(work), ms);
  }

  async #refresh(): Promise<void> {
    const changes = this.#changes;
    const snapshot = await this.current();
    const opened = this.#opened;
    if (changes !== this.#changes) return;
    if (!snapshot) this.#host.board.clear(this.path);
    if (opened) await this.#host.board.post(this.path, "reading", findingsOf(opened.diagnostics, opened));
    if (!snapshot || !this.isCurrent(snapshot)) return;
    this.#after(pauseMs, () => this.#check(snapshot));
    await this.proxy.follow(snapshot);
  }

  /** The rest of `weave check`. It gives way to requests between pages, and gives up at the next keystroke. */
  async #check(snapshot: Snapshot, waits = 0): Promise<void> {
    // It starts with one long step, which would hold up the answer that the user is waiting for.
    if (this.proxy.isAwaitingAnswer && waits < mostWaits)
      return this.#after(pauseMs, () => this.#check(snapshot, waits + 1));
    const options = {
      ...snapshot.options,
      memory: new Map(this.#memory) as Memory,
      store: this.#store,
      uncoloured: true,
    };
    const { site, ...compiled } = await compile(this.path, { ...options, site: "regardless", tangle: true });
    for (const page of site?.paths.filter(mayHaveFaults) ?? []) {
      await breathe();
      if (!this.isCurrent(snapshot)) return;
      await site?.file(page);
    }
    const known = new Set(snapshot.opened.diagnostics.map((each) => JSON.stringify(each)));
    const rest = [...compiled.diagnostics, ...(site?.diagnostics ?? [])].filter(
      (each) => !known.has(JSON.stringify(each)),
    );
    if (this.isCurrent(snapshot)) await this.#host.board.post(this.path, "building", findingsOf(rest, compiled));
  }

  /** Files vanish half-way through a reading when a branch is switched. Nothing that is thrown may end the server. */
  async #surviving<Result>(work: () => Promise<Result>): Promise<Result | undefined> {
    try {
      return await work();
    } catch (thrown) {
      this.#host.tell(`weave could not read ${this.path}: ${thrown instanceof Error ? thrown.message : thrown}`);
      return undefined;
    }
  }
}
