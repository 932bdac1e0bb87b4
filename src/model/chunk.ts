// Chunks: lines of code, and the uses of other chunks within them.
import type { LinePosition } from "./diagnostic.ts";
import type { Rules } from "./rules.ts";

export interface Chunk {
  /** Absent for a nameless chunk, which goes to `target` or else to its section's target. */
  readonly name?: string;
  /** The header line. Every line of the chunk is in the same file. */
  readonly position: LinePosition;
  /**
   * What an earlier chunk of the same name means: `define` forbids one, `continue` requires one,
   * `append` adds to one if there is one, and `replace` discards it. `revise` requires one, and is its next version.
   */
  readonly mode: "define" | "continue" | "append" | "replace" | "revise";
  /** Where the name is visible: in the sections read from the same file, or throughout the web. */
  readonly scope: "document" | "web";
  /** Makes a named chunk top-level: tangled into its section's target in this phase, and never used. */
  readonly phase?: Phase;
  /** Sends the chunk, with all its continuations, to a file. Several chunks may name the same file. */
  readonly target?: TargetFile;
  /** As the author wrote it. Absent means: that of the target it ends up in, or else of its section. */
  readonly language?: string;
  readonly lines: readonly CodeLine[];
  /** For a `revise` that is written as a diff. `lines` are then only those that it adds. */
  readonly patch?: readonly Hunk[];
  /** Lines tangled round this chunk at its indent and never woven, such as Entangled's annotations. */
  readonly wrapper?: Wrapper;
  /** Its text is taken as it is: nothing in it is a use, an escape or a request for metadata. */
  readonly verbatim?: boolean;
  /** What ends its lines, if it is a part of an `exact` file. The first part's is the default for the others. */
  readonly lineBreak?: string;
  /** Written as an indented block of Markdown. */
  readonly indented?: boolean;
  /** Takes no indent from the place where it is used, which would change a string that runs over its lines. */
  readonly keepsMargin?: boolean;
  /** Tangled, but left out of the pages. */
  readonly hidden?: boolean;
  /** Keeps a nameless chunk out of its section's target. */
  readonly untangled?: boolean;
  /** Identifiers that the author says are defined here. */
  readonly declares?: readonly string[];
  readonly run?: RunRequest;
}

export interface Hunk {
  /** The line of the old version that its `@@` line names, if it names one. */
  readonly startsAt?: number;
  /** Without their signs. */
  readonly lines: readonly { readonly change: "kept" | "added" | "removed"; readonly code: CodeLine }[];
}

export const phases = ["very early", "early", "normal", "late", "very late"] as const;
export type Phase = (typeof phases)[number];

export interface TargetFile {
  /** Relative to the tangle folder, with forward slashes. */
  readonly path: string;
  readonly language?: string;
  /** A target only if no chunk uses this one, as with noweb's roots. */
  readonly onlyIfUnused?: boolean;
  readonly executable?: boolean;
  readonly crlf?: boolean;
  /** Permissions that the author asks for, such as `0o600`. */
  readonly mode?: number;
  /** The path leaves the project: it starts with `~/`, which `--home` can place, or it is never written. */
  readonly outside?: "home" | "elsewhere";
  /** Asks for line directives, where the command line doesn't say. */
  readonly lineDirectives?: boolean;
  /** Nothing is added, moved or filled in, and its line breaks and permissions are left to its chunks and the user. */
  readonly exact?: boolean;
  /** Leaves the last line without a line break. */
  readonly noFinalNewline?: boolean;
  /** Overrides the rule of that name, in this file. */
  readonly blankLines?: Rules["blankLines"];
}

export interface Wrapper {
  readonly before: readonly string[];
  /** In place of `before`, when no earlier chunk has the same name. */
  readonly beforeFirst?: readonly string[];
  readonly after: readonly string[];
  /** How many of the chunk's first lines, such as `#!`, go above `before`. */
  readonly linesAbove?: number;
  /** In place of the line break between this chunk and the next of its name. */
  readonly separator?: string;
  /** In a top-level chunk, which ends of the expansion lose their white space. */
  readonly trims?: { readonly start: boolean; readonly end: boolean };
}

export interface CodeLine {
  readonly line: number;
  /** Without the notation's own indent, escapes or line break. Uses stand in it as they were written. */
  readonly text: string;
  /** How many characters were taken off the front of the source line to give `text`. Negative if a tab became spaces. */
  readonly offset?: number;
  /** The places in `text` before which an escape character was removed. Tab stops count those too. */
  readonly escapes?: readonly number[];
  /** In order, and absent when there are none. */
  readonly uses?: readonly Use[];
  /** A name by which commentary can refer to this line. */
  readonly label?: string;
  /** The line stands for all the constants of its document. */
  readonly placesConstants?: boolean;
}

export interface Use {
  readonly name: string;
  /** The part of the line's text that the expansion replaces. */
  readonly start: number;
  readonly end: number;
  readonly call?: Call;
  /**
   * Set where the marks could also be the program's own text, which they are in a string or a comment. What looks like
   * `code` is a use only if a chunk has that name. Opening a web takes out all that are text.
   */
  readonly looksLike?: "name" | "code";
  /** One for each part of the chunk, in place of that part's own. */
  readonly wrappers?: readonly Wrapper[];
}

/** Before the name in Inweb's notations, it makes a use wherever it stands. */
export const forcedUse = "=>";

/** What a use says beyond a name, in notations whose chunks take arguments. */
export interface Call {
  readonly arguments: readonly { readonly name: string; readonly value: string }[];
  readonly fallback?: string;
  /** Stands for what the chunk prints, rather than for its text. */
  readonly runs: boolean;
}

/** How a chunk would like to be run. Only the command line can grant it. */
export interface RunRequest {
  /** Runs during a build, and its output is shown under it. */
  readonly shown: boolean;
  /** The notation's options, for the run stage. `menu` marks a command. */
  readonly options: Readonly<Record<string, string>>;
}

/** An `@d`, `@default` or `@e`. */
export interface Constant {
  readonly kind: "define" | "default" | "enumerate";
  /** The bare identifier. */
  readonly name: string;
  /** With its brackets, as in `(x, y)`. */
  readonly parameters?: string;
  /** One entry for each line of the value; for `enumerate`, the number after `from`, if any. */
  readonly value: readonly CodeLine[];
  readonly position: LinePosition;
}
