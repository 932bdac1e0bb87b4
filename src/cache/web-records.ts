// What a build makes of each web, so that the next can skip the webs that an edit does not reach.
import { remember } from "../model/collections.ts";
import type { Diagnostic } from "../model/diagnostic.ts";
import type { Copy } from "../model/output.ts";
import type { Web } from "../model/web.ts";

export interface WebRecord {
  /** Plain data, by name. */
  readonly values: Map<string, unknown>;
  /** By the step that gave them. */
  readonly diagnostics: Map<string, readonly Diagnostic[]>;
  /** The files that its sections and pages asked for. */
  readonly files: Set<string>;
  /** The keys of the webs whose paragraphs its pages looked into. */
  readonly looksInto: Set<string>;
  /** What its cross-references name. */
  readonly references: Set<string>;
}

type Named = Pick<Web, "path" | "title">;

/** Several webs may be declared in one file. */
export const keyOfWeb = ({ path, title }: Named): string => `${path} ${title}`;

/**
 * A skipped web is loaded as an outline, whose paragraphs have numbers and nothing else. Whatever follows from its text
 * has to be taken from its record.
 */
export class WebRecords {
  /** For whatever is not a cached build: it skips nothing, and keeps nothing. */
  static readonly off = new WebRecords();

  /** Those of the webs that are read. */
  readonly made = new Map<string, WebRecord>();
  /** The keys of the webs that any page has looked into. */
  readonly lookedInto = new Set<string>();
  readonly #skipped: ReadonlyMap<string, WebRecord>;
  readonly #written: ReadonlyMap<string, string>;
  #current: WebRecord | undefined;

  /** `written` has the SHA-256 of each file that the last build wrote, all of which are still as it left them. */
  constructor(skipped: ReadonlyMap<string, WebRecord> = new Map(), written: ReadonlyMap<string, string> = new Map()) {
    this.#skipped = skipped;
    this.#written = written;
  }

  isSkipped(web: Named): boolean {
    return this.#skipped.size > 0 && this.#skipped.has(keyOfWeb(web));
  }

  /** Gives nothing unless the web is skipped. */
  get<Value>(web: Named, name: string): Value | undefined {
    return this.#skipped.get(keyOfWeb(web))?.values.get(name) as Value | undefined;
  }

  set<Value>(web: Named, name: string, value: Value): Value {
    this.#recordOf(web)?.values.set(name, value);
    return value;
  }

  reuse<Value>(web: Named, name: string, make: () => Value): Value {
    return this.get<Value>(web, name) ?? this.set(web, name, make());
  }

  /** Those that a step has just found, or for a skipped web those that it found last time. */
  diagnosticsOf(web: Named, step: string, found: readonly Diagnostic[]): readonly Diagnostic[] {
    if (found.length > 0) this.#recordOf(web)?.diagnostics.set(step, found);
    return this.isSkipped(web) ? (this.#skipped.get(keyOfWeb(web))?.diagnostics.get(step) ?? []) : found;
  }

  /** Puts down to a web the files that a step asks for, and what it adds to `diagnostics`. Steps must not overlap. */
  async attribute<Value>(
    web: Named,
    step: string,
    diagnostics: Diagnostic[],
    work: () => Value | Promise<Value>,
  ): Promise<Value> {
    if (this === WebRecords.off) return work();
    const earlier = diagnostics.length;
    this.#current = this.#recordOf(web);
    const value = await work();
    this.#current = undefined;
    for (const found of this.diagnosticsOf(web, step, diagnostics.splice(earlier))) diagnostics.push(found);
    return value;
  }

  noteFile(path: string): void {
    this.#current?.files.add(path);
  }

  /** Call this before using the paragraphs of a web for a page that may be another's. The build then reads that web. */
  lookInto(web: Named): void {
    if (this !== WebRecords.off) this.lookedInto.add(keyOfWeb(web));
    this.#current?.looksInto.add(keyOfWeb(web));
  }

  noteReference(from: Named, target: string): void {
    this.#recordOf(from)?.references.add(target);
  }

  /** Stands for a file that the last build wrote. */
  asWritten(path: string): Copy | undefined {
    const digest = this.#written.get(path);
    return digest === undefined ? undefined : { copyOf: path, digest };
  }

  #recordOf(web: Named): WebRecord | undefined {
    if (this === WebRecords.off || this.isSkipped(web)) return undefined;
    return remember(this.made, keyOfWeb(web), () => ({
      values: new Map(),
      diagnostics: new Map(),
      files: new Set(),
      looksInto: new Set(),
      references: new Set(),
    }));
  }
}
