// The state of a LaTeX document as it is read: its input, its open groups, its macros and its labels.
import { posix } from "node:path";
import { warning } from "../../model/diagnostic.ts";
import type { Conversion } from "../converter.ts";
import { type Inline, markup, type Style } from "../spans.ts";
import type { Writer } from "../writer.ts";
import { TexInput } from "./input.ts";

export interface Macro {
  readonly parameters: number;
  /** Makes the first parameter optional. */
  readonly fallback?: string;
  /** Patterns for what plain TeX wants before the first argument, and after each. */
  readonly delimiters?: readonly string[];
  readonly body: string;
}

/** A pair of braces, or an environment. */
export interface Group {
  readonly environment?: string;
  style: Style;
  /** What a `\label` here would stand for, such as `2.1`. */
  number?: string;
  /** It holds text that cannot go on past a chunk. */
  readonly captures?: boolean;
  /** The closing code of its `\newenvironment` has been run. */
  isEnding?: boolean;
  readonly onClose?: () => void;
  /** Commands that mean something special in it, such as `\item`. */
  readonly commands?: ReadonlyMap<string, () => void>;
}

export type Command = (tex: Tex, name: string) => void;
export type Commands = readonly (readonly [names: string, command: Command])[];

/** Commands of a format other than LaTeX, which come before LaTeX's own. */
export interface Dialect {
  readonly commands: ReadonlyMap<string, Command>;
  readonly mathsCommands: ReadonlyMap<string, Command>;
}

/** TeX's own limit. */
const deepestGroup = 255;

export class Tex {
  readonly conversion: Conversion;
  readonly writer: Writer;
  readonly input = new TexInput();
  readonly file: string;
  readonly isBuiltIn: (name: string) => boolean;
  readonly dialect: Dialect | undefined;
  readonly macros = new Map<string, Macro>();
  /** Macros whose definitions were beyond us, each with its backslash. */
  readonly unfollowed = new Set<string>();
  /** The titles of the environments that `\newtheorem` made. */
  readonly theorems = new Map<string, string>();
  readonly counters = new Map<string, number>();
  readonly labels = new Map<string, { readonly number?: string; readonly heading?: string }>();
  readonly included = new Set<string>();
  /** The latest heading, as plain text. */
  heading: string | undefined;
  sectionNumbers: number[] = [];
  inPreamble = false;
  /** It has a `\documentclass`, so a label that it lacks is not in some other file. */
  isWhole = false;
  readonly #outermost: Group = { style: {} };
  readonly #groups: Group[] = [];
  readonly #warned = new Set<string>();

  constructor(conversion: Conversion, isBuiltIn: (name: string) => boolean, dialect?: Dialect) {
    this.dialect = dialect;
    this.isBuiltIn = isBuiltIn;
    this.conversion = conversion;
    this.writer = conversion.writer;
    this.file = conversion.all[0]?.position.file ?? "";
  }

  get group(): Group {
    return this.#groups.at(-1) ?? this.#outermost;
  }

  text(text: string, style?: Style): void {
    this.writer.write({ text, style: style ? { ...this.group.style, ...style } : this.group.style });
  }

  markup(markdown: string): void {
    this.writer.write(markup(markdown, this.group.style));
  }

  /** Where a file may be, from this document's folder. LaTeX looks from the master's. */
  placesFor(name: string): string[] {
    const { master } = this.conversion;
    const isElsewhere = master?.includes("/") && !/^(?:\/|\w+:)/.test(name);
    return isElsewhere ? [posix.join(posix.dirname(master ?? ""), name), name] : [name];
  }

  locate(...names: string[]): string | undefined {
    return names.flatMap((name) => this.placesFor(name)).find((path) => this.conversion.lookup.has(path));
  }

  count(counter: string): string {
    const value = (this.counters.get(counter) ?? 0) + 1;
    this.counters.set(counter, value);
    return String(value);
  }

  warn(message: string, hint: string): void {
    if (this.#warned.has(message)) return;
    this.#warned.add(message);
    this.conversion.diagnostics.push(warning(message, { file: this.file, line: this.input.line }, hint));
  }

  /** A new group inherits the style and number of the one round it. */
  open(group: Partial<Group> = {}): Group {
    const { style, number } = this.group;
    const opened = { number, ...group, style: group.style ? { ...style, ...group.style } : style };
    this.#groups.push(opened);
    if (this.#groups.length > deepestGroup) this.close(opened);
    return opened;
  }

  /** Reads the next argument as ordinary text, in a group of its own. */
  openArgument(group: Partial<Group> = {}): void {
    this.input.skipSpace();
    if (!this.input.take(/\{/y)) this.input.push(`${this.input.argument()}}`);
    this.open(group);
  }

  /** Reads the next argument, and hands over its text instead of writing it. */
  capture(use: (inlines: Inline[]) => void): void {
    this.writer.startCapture();
    const style = { italic: false, bold: false, code: false, link: undefined };
    this.openArgument({ style, captures: true, onClose: () => use(this.writer.endCapture()) });
  }

  innermost(test: (group: Group) => unknown): Group | undefined {
    return this.#groups.findLast(test);
  }

  /** Closes a group, and any within it that the author left open. */
  close(group: Group | undefined): void {
    const depth = group ? this.#groups.lastIndexOf(group) : -1;
    while (depth >= 0 && this.#groups.length > depth) this.#groups.pop()?.onClose?.();
  }

  closeCaptures(): void {
    this.close(this.#groups.find(({ captures }) => captures));
  }
}

/** A table from each of the names to its command. */
export function byName(commands: Commands): Map<string, Command> {
  return new Map(commands.flatMap(([names, command]) => names.split(/\s+/).map((name) => [name, command] as const)));
}

/** Passes over arguments that only concern the printed page: `*` a star, `[` an optional one, `{` a required one. */
export function skipArguments({ input }: Tex, signature: string): void {
  for (const kind of signature) {
    if (kind === "*") input.take(/\*/y);
    else if (kind === "[") input.optional();
    else input.argument();
  }
}
