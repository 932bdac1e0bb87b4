// The gate: the one way in which a web's files are found, read, copied and written.
import { type Dirent, type Stats, writeFileSync } from "node:fs";
import { basename, dirname, join, resolve } from "node:path";
import { remember } from "../model/collections.ts";
import { type Diagnostic, error, isError, type Position, warning } from "../model/diagnostic.ts";
import type { Copy } from "../model/output.ts";
import { nameIn } from "../model/text.ts";
import { defaultBranchOf } from "./branches.ts";
import { type Decoded, decode, type Labels, withPlainBreaks } from "./decode.ts";
import { bytesAt, hasCode, headOf, repositoryAbove, statOf } from "./disk.ts";
import { entryNamesOf, lookIn, namesakesIn, note } from "./journal.ts";
import { makeFolder } from "./make-folder.ts";
import { foldersUpFrom } from "./paths.ts";
import { type Barrier, explain, Reach } from "./reach.ts";

export interface FileOptions {
  /** Further files and folders that the web may use. */
  readonly allowPath?: readonly string[];
  /** Further folders in which to look for modules. */
  readonly importFrom?: readonly string[];
  /** What files that are not UTF-8 are in, as a label that `TextDecoder` knows. */
  readonly encoding?: string;
  /** A change file, for a web in CWEB. */
  readonly change?: string;
  /** By absolute path, an editor's text of files, which is read in place of what is saved. */
  readonly unsaved?: ReadonlyMap<string, string>;
  /** Hears the text of each file as it is read. */
  readonly onRead?: (text: string) => void;
  /** Hears of each file whenever it is asked for, whether or not it is there. */
  readonly onUse?: (path: string) => void;
  /** Whether a file is just as weave wrote it, which makes it no secret even if git ignores it. */
  readonly isOutput?: (path: string) => boolean;
}

/** Serves one load, and remembers which files it was asked for, so that they can be watched and protected. */
export class SourceFiles {
  /** Every path asked for, with its text if it could be read. */
  readonly texts = new Map<string, string | undefined>();
  /** Folders in which a new file could change the project. */
  readonly folders = new Set<string>();
  readonly #listings = new Map<string, readonly Dirent[]>();
  readonly #decoded = new Map<string, Decoded>();
  readonly #repositories = new Map<string, string>();
  readonly #branches = new Map<string, string>();
  readonly #encodings = new Map<string, string>();
  readonly #reach: Reach;
  readonly #options: FileOptions;

  private constructor(reach: Reach, options: FileOptions) {
    this.#reach = reach;
    this.#options = options;
  }

  /** `web` is a file or folder that the user named. Files in its folder and its git repository may be used. */
  static around(web: string, options: FileOptions = {}): SourceFiles {
    const reach = new Reach(options.isOutput);
    const files = new SourceFiles(reach, options);
    reach.addWeb(files.locate(resolve(web)) ?? resolve(web));
    for (const path of [options.allowPath ?? [], options.importFrom ?? [], options.change ?? []].flat())
      reach.add(resolve(path));
    return files;
  }

  /** For a path that the user gave, before it is known which web is meant. */
  static isFile(path: string): boolean {
    return statOf(path)?.isFile() ?? false;
  }

  /** The same access with a record of its own, for a look at files that may turn out to be no part of the web. */
  unrecorded(): SourceFiles {
    return new SourceFiles(this.#reach, { ...this.#options, onRead: undefined });
  }

  /** Allows one more folder. Never give it one that a web's own text or symlinks could have chosen. */
  admit(folder: string): void {
    this.#reach.add(folder);
  }

  /** The same for a module, to which no output may go. */
  admitModule(folder: string): void {
    this.#reach.borrow(folder);
  }

  /** Takes a web's word for the encoding of the files under its folder. */
  declareEncoding(folder: string, label: string): void {
    this.#encodings.set(folder, label);
    this.#decoded.clear();
  }

  /** Whether a path leads to somewhere in the web's folder, its repository, or what the command line names. */
  reaches(path: string): boolean {
    return this.#reach.includes(path);
  }

  /** Why the web may not include or publish this, if that is so. */
  barrierTo(path: string): Barrier | undefined {
    return this.#reach.barrierTo(path);
  }

  /** Git's own view of a file or folder that exists, with none of the exceptions that `barrierTo` makes. */
  gitIgnores(path: string): boolean {
    return this.#reach.gitIgnores(path);
  }

  /** Decodes a file, with every line break as `\n`. On failure it says why, at `wantedAt`, and gives nothing. */
  read(path: string, diagnostics: Diagnostic[], wantedAt?: Position): string | undefined {
    return this.#admits(path, this.barrierTo(path), diagnostics, wantedAt)
      ? this.#text(path, diagnostics, wantedAt)
      : undefined;
  }

  /** Like `read`, but it admits the dot files in which tools keep their settings. Never show the text. */
  readSettings(path: string, diagnostics: Diagnostic[]): string | undefined {
    return this.#admits(path, this.#reach.barrierToSettings(path), diagnostics)
      ? this.#text(path, diagnostics)
      : undefined;
  }

  /** Up to so many of the first bytes of a file that the web may publish. */
  bytes(path: string, most: number): Buffer | undefined {
    return this.barrierTo(path) ? undefined : headOf(path, most);
  }

  /** Stands for the bytes of a file in an output. On refusal it says why, and gives nothing. */
  copy(path: string, diagnostics: Diagnostic[], wantedAt?: Position): Copy | undefined {
    return this.#admits(path, this.barrierTo(path), diagnostics, wantedAt) ? { copyOf: path } : undefined;
  }

  /** Why a folder that the web chose, and the user did not, may not be written to. */
  refusalToWriteIn(folder: string): Diagnostic | undefined {
    if (this.#reach.mayHoldOutput(folder)) return undefined;
    const hint = `it is ${this.realPath(folder)}; to write there, name it with --out or --tangle-out`;
    return error("this output folder leads outside the web", { file: folder }, hint);
  }

  /** Writes a new file, and gives false if something is there already. Throws if the system refuses. */
  create(path: string, text: string, diagnostics: Diagnostic[]): boolean {
    if (!this.#admits(path, this.reaches(path) ? undefined : "outside", diagnostics)) return false;
    makeFolder(dirname(path));
    try {
      writeFileSync(path, text, { flag: "wx" });
      return true;
    } catch (thrown) {
      if (hasCode(thrown, "EEXIST")) return false;
      throw thrown;
    }
  }

  /**
   * Gives new texts to files that have been read, each in its own encoding and line ends, and in one step.
   * If any cannot take its text, or has changed since it was read, it says why and writes none.
   */
  async rewrite(texts: ReadonlyMap<string, string>, { dryRun = false } = {}): Promise<Diagnostic[]> {
    const { rewriteAll } = await import("./rewrite.ts");
    const refusals: Diagnostic[] = [];
    const changes = [...texts].flatMap(([path, after]) => {
      const before = this.read(path, refusals);
      return before === undefined ? [] : { path, before, after, labels: this.#labelsFor(path) };
    });
    const errors = refusals.filter(isError);
    return errors.length > 0 ? errors : rewriteAll(changes, dryRun);
  }

  /** Notes a file that was looked for in vain. */
  expect(path: string): void {
    this.#options.onUse?.(path);
    if (!this.texts.has(path)) this.texts.set(path, undefined);
  }

  /** What is at a path, even beyond reach, so that a refusal can be told from a missing file. */
  stat(path: string): Stats | undefined {
    return statOf(path);
  }

  /** What a folder holds, in a fixed order. Nothing, if it cannot be listed. */
  list(folder: string): readonly Dirent[] {
    const entries = remember(this.#listings, folder, () => lookIn(folder));
    note("names", folder, () => entryNamesOf(entries));
    return entries;
  }

  /** What a folder holds under one name, in any letter case. Unlike with `list`, its other files may come and go. */
  namesakes(folder: string, name: string): readonly Dirent[] {
    const entries = remember(this.#listings, folder, () => lookIn(folder));
    const found = namesakesIn(entries, name);
    note("namesakes", join(folder, name), () => entryNamesOf(found));
    return found;
  }

  /** The path as the disk spells it, where that differs in letter case or in how accents are encoded. */
  locate(path: string): string | undefined {
    const names: string[] = [];
    let found: string | undefined = path;
    for (; !statOf(found) && dirname(found) !== found; found = dirname(found)) names.push(basename(found));
    for (let name = names.pop(); found && name !== undefined; name = names.pop()) {
      const entry: Dirent | undefined = this.namesakes(found, name)[0];
      found = entry && join(found, entry.name);
    }
    return found;
  }

  /** With symlinks resolved, as far as the path exists. */
  realPath(path: string): string {
    return this.#reach.realPath(path);
  }

  /** The top of the git repository that holds a folder. */
  repositoryOf(folder: string): string | undefined {
    return remember(this.#repositories, folder, () => repositoryAbove(folder) ?? "") || undefined;
  }

  /** Of the repository that holds a folder. */
  defaultBranchOf(folder: string): string | undefined {
    const top = this.repositoryOf(folder);
    return (top && remember(this.#branches, top, () => defaultBranchOf(top) ?? "")) || undefined;
  }

  #admits(path: string, barrier: Barrier | undefined, diagnostics: Diagnostic[], wantedAt?: Position): boolean {
    this.#options.onUse?.(path);
    if (!barrier) return true;
    const { reason, hint } = explain(barrier);
    const refusal = error(
      `${nameIn(dirname(wantedAt?.file ?? path), path)} ${reason}`,
      wantedAt ?? { file: path },
      hint,
    );
    diagnostics.push({ ...refusal, leavesGap: barrier !== "outside" });
    return false;
  }

  #labelsFor(path: string): Labels {
    const folders = this.#encodings.size > 0 ? foldersUpFrom(dirname(path)) : [];
    const ofWeb = folders.map((folder) => this.#encodings.get(folder)).find(Boolean);
    return { ofCommand: this.#options.encoding, ofWeb };
  }

  #text(path: string, diagnostics: Diagnostic[], wantedAt?: Position): string | undefined {
    const decoded = remember(this.#decoded, path, (): Decoded => {
      const unsaved = this.#options.unsaved?.get(path);
      if (unsaved !== undefined) return { text: withPlainBreaks(unsaved), encoding: "utf-8" };
      const bytes = bytesAt(path);
      return typeof bytes === "string" ? { refusal: { message: bytes } } : decode(bytes, this.#labelsFor(path));
    });
    if ("refusal" in decoded) {
      const { message, hint, line } = decoded.refusal;
      const position = (line === undefined && wantedAt) || { file: path, line };
      diagnostics.push(error(`cannot read ${basename(path)}: ${message}`, position, hint));
      this.expect(path);
      return undefined;
    }
    const { doubt } = decoded;
    if (doubt) diagnostics.push(warning(doubt.message, { file: path, line: doubt.line }, doubt.hint));
    if (this.texts.get(path) === undefined) this.#options.onRead?.(decoded.text);
    this.texts.set(path, decoded.text);
    return decoded.text;
  }
}
