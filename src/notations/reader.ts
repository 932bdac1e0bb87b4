// What a notation supplies: a reader, the marks by which it is recognised, and perhaps a config file.
import type { SourceFiles } from "../files/source-files.ts";
import type { TargetFile } from "../model/chunk.ts";
import type { Conventions, Delimiters } from "../model/conventions.ts";
import type { Diagnostic, LinePosition } from "../model/diagnostic.ts";
import type { Rules } from "../model/rules.ts";
import type { Paragraph, Section, Web } from "../model/web.ts";
import type { Fence } from "./common/fences.ts";

export interface Notation {
  /** As `--notation` and `Notation:` spell it, in lower case. */
  readonly name: string;
  /** Depends on its argument alone, reads other files only through `source.include`, and never throws. */
  readonly read: (source: Source) => Reading;
  /** For an editor, which writes new chunks. Absent where no chunk can use another. */
  readonly spelling?: Spelling;
  /** Matches the names of files that are in this notation whatever they hold. */
  readonly fileName?: RegExp;
  /** For a name that an earlier notation has too: whether the text is in this one. */
  readonly confirms?: (source: Pick<Source, "text" | "alone">) => boolean;
  /** For a markup that is used for mere prose too: matches a file that has code, and so may claim its folder. */
  readonly hasCode?: RegExp;
  /** Whether `--change` applies. */
  readonly takesChanges?: boolean;
  /** Matches the text of a file in this notation, for when its name doesn't tell. */
  readonly signature?: RegExp;
  /** The same, for Markdown that is told apart by its fences. Any other Markdown near it is in this notation too. */
  readonly fenceSignature?: (fences: readonly Fence[], fileName: string) => boolean;
  /** Where the tool writes files: beside each document, or from the top of a project. Absent when it only prints. */
  readonly tangles?: "beside" | "in-project";
  readonly config?: {
    /** Found in any letter case. */
    readonly fileName: string;
    /** A file that many tools use, which is ours only if its text matches. */
    readonly sharedFile?: { readonly name: string; readonly signature: RegExp };
    readonly open: OpenTool;
  };
}

export interface Spelling {
  /** The usual marks round the name in a use. */
  readonly use: Delimiters;
  /** A named chunk, with NAME, LANGUAGE and CODE for its parts, and USE for its name within those marks. */
  readonly chunk: string;
  /** Changes what follows the name and its marks in a header, so that other sections can use the chunk. */
  readonly webwide?: (afterName: string) => string;
}

/** Without a file, the tool has its usual settings. */
export type OpenTool = (folder: string, file: string | undefined, context: ProjectContext) => Promise<Tool>;

/** A document or config file. */
export type RecognisedFile = { readonly file: string; readonly notation: Notation };

export interface Source {
  /** An absolute path. */
  readonly file: string;
  /** Decoded, with every line break as `\n`. */
  readonly text: string;
  /** The line of the file at which `text` starts. */
  readonly firstLine: number;
  /** The path from the web's folder, with forward slashes. */
  readonly name: string;
  /** The file is the whole web, so its head may hold the web's title and author. */
  readonly alone: boolean;
  readonly language?: string;
  readonly conventions: Conventions;
  /** What the document that imports this one wants before its chunks' names. */
  readonly namespace?: string;
  /** Reads a file by its path from the one that names it. Says why, when it gives nothing. */
  readonly include?: (path: string, at: LinePosition, diagnostics: Diagnostic[]) => Source | undefined;
  /** The file that `--change` names. */
  readonly change?: Source;
  /** The folder that `--home` names, as an absolute path. */
  readonly home?: string;
}

export interface Import {
  /** Where it may be, from the importing document's folder, in the order to be tried. */
  readonly paths: readonly string[];
  readonly namespace?: string;
  readonly position: LinePosition;
}

export interface Reading {
  readonly title?: string;
  readonly purpose?: string;
  readonly namespace?: string;
  readonly language?: string;
  /** What the head of a single-file web says about it. Keys are in lower case. */
  readonly metadata?: ReadonlyMap<string, string>;
  /** Where nameless chunks go, when the notation itself says. */
  readonly target?: TargetFile;
  /** Set by loading: see `Section`. */
  readonly shared?: Section["shared"];
  /** Set by loading: the LaTeX file whose macros it has, by its path from this document's folder. */
  readonly master?: string;
  /** Further documents whose chunks this one uses. */
  readonly imports?: readonly Import[];
  /** The files whose text it took in, which are therefore no documents of their own. */
  readonly included?: readonly string[];
  readonly rules: Rules;
  /** The notation's own conventions, which those of the web override. */
  readonly conventions?: Conventions;
  readonly paragraphs: readonly Paragraph[];
  readonly diagnostics: readonly Diagnostic[];
}

export interface ProjectContext {
  readonly options?: { readonly change?: string; readonly home?: string };
  readonly files: SourceFiles;
  readonly diagnostics: Diagnostic[];
}

export interface ProjectDocument {
  readonly file: string;
  readonly notation: string;
  readonly reading: Reading;
}

/** A tool as one project has configured it. */
export interface Tool {
  /** Where the paths of documents start. */
  readonly folder: string;
  readonly tangleFolder: string;
  /** The documents that the configuration lists, in the order in which the tool reads them. */
  inputs(): Promise<string[]>;
  /** That order is the author's choice, and so one to read them in too. */
  readonly listsInOrder?: boolean;
  copies?(): Promise<Web["copies"]>;
  /** Calls `follow` with any further document that this one brings into the project. */
  read(source: Source, follow: (file: string) => void): Promise<Reading>;
  /** Settles what the tool does when several documents claim one file. */
  settle(documents: readonly ProjectDocument[]): ProjectDocument[];
}

export interface OtherProject {
  readonly folder: string;
  /** The author has listed the documents in the order in which to read them. */
  readonly listsInOrder?: boolean;
  readonly tangleFolder: string;
  readonly documents: readonly ProjectDocument[];
  readonly tangleOrder?: Web["tangleOrder"];
  readonly copies: Web["copies"];
}
