// The files that are open in the editor, and the web that each belongs to.
import type { Position } from "vscode-languageserver";
import { withPlainBreaks } from "../../files/decode.ts";
import { isContentsFile } from "../../load/contents/contents-file.ts";
import { remember } from "../../model/collections.ts";
import { possibleWebsOf, type Surroundings } from "./find-web.ts";
import type { Host } from "./host.ts";
import { LiveWeb } from "./live-web.ts";
import type { Cursor, Snapshot } from "./snapshot.ts";

export interface WebCursor extends Cursor {
  readonly web: LiveWeb;
}

export class Workspace {
  readonly #texts: Map<string, string>;
  readonly #host: Host;
  readonly #surroundings: Surroundings;
  /** Also those that were tried and hold no open file, until the next file is closed. */
  readonly #webs = new Map<string, LiveWeb>();
  readonly #homes = new Map<string, Promise<LiveWeb | undefined>>();
  readonly #homeless = new Set<string>();

  /** It keeps the editor's text of each open file in `texts`. */
  constructor(host: Host, texts: Map<string, string>, surroundings: Surroundings) {
    this.#host = host;
    this.#texts = texts;
    this.#surroundings = surroundings;
  }

  /** For a file that was opened or edited. */
  async noteText(file: string, text: string): Promise<void> {
    const isNew = !this.#texts.has(file);
    this.#texts.set(file, text);
    for (const web of this.#webs.values()) if (web.mayDependOn(file, { isNew })) web.noteChange();
    if (isContentsFile(file) && !isNew) return this.#rehome();
    if (this.#homeless.delete(file)) this.#homes.delete(file);
    if (await this.webOf(file)) this.#host.board.renew(file);
  }

  async noteClosed(file: string): Promise<void> {
    this.#texts.delete(file);
    await this.noteDiskChanges([{ file, isNew: false }]);
    const homes = new Set(await Promise.all(this.#homes.values()));
    for (const web of [...this.#webs.values()].filter((each) => !homes.has(each))) {
      this.#webs.delete(web.path);
      await web.close();
    }
  }

  noteDiskChanges(changes: readonly { readonly file: string; readonly isNew: boolean }[]): Promise<void> {
    for (const web of this.#webs.values()) {
      if (changes.some((change) => web.mayDependOn(change.file, change))) web.noteChange();
    }
    return this.#rehome();
  }

  webOf(file: string): Promise<LiveWeb | undefined> {
    const text = this.#texts.get(file);
    if (text === undefined) return Promise.resolve(undefined);
    return remember(this.#homes, file, async () => {
      for (const { path, isGuess = false } of possibleWebsOf(file, withPlainBreaks(text), this.#surroundings)) {
        const web = this.#webAt(path);
        // A folder of documents in another notation would take this one for a plain page.
        if (!(await web.has(file, { withChunks: isGuess }))) continue;
        web.show();
        return web;
      }
      this.#homeless.add(file);
      return undefined;
    });
  }

  /** Any web, as the editor and the disk have it now. */
  reread(path: string): Promise<Snapshot | undefined> {
    const web = this.#webAt(path);
    web.noteChange();
    return web.current();
  }

  /** `reread` is for an edit across files: one of them may have changed on the disk without our hearing of it. */
  async cursorAt(file: string, position: Position, { reread = false } = {}): Promise<WebCursor | undefined> {
    const web = await this.webOf(file);
    if (reread) web?.noteChange();
    const snapshot = await web?.current();
    return web && snapshot && { web, snapshot, file, position };
  }

  /** Those that hold an open file. */
  async openWebs(): Promise<LiveWeb[]> {
    const homes = await Promise.all(Array.from(this.#texts.keys(), (file) => this.webOf(file)));
    return [...new Set(homes)].filter((web) => web !== undefined);
  }

  async close(): Promise<void> {
    this.#texts.clear();
    await Promise.all(Array.from(this.#webs.values(), (web) => web.close()));
    this.#webs.clear();
  }

  #webAt(path: string): LiveWeb {
    return remember(this.#webs, path, () => new LiveWeb(path, this.#host));
  }

  /** A file that has moved to another web must not go on showing the faults that it had in the first. */
  async #rehome(): Promise<void> {
    const earlier = [...this.#homes.values()];
    this.#homes.clear();
    this.#homeless.clear();
    const now = await this.openWebs();
    for (const web of new Set(await Promise.all(earlier))) {
      if (web && !now.includes(web) && this.#webs.delete(web.path)) await web.close();
    }
  }
}
