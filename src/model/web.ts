// A web: chapters of sections of paragraphs.
import type { Chunk, Constant, TargetFile } from "./chunk.ts";
import { memoize } from "./collections.ts";
import type { Conventions } from "./conventions.ts";
import type { LinePosition } from "./diagnostic.ts";
import type { NavEntry, PageSettings, Redirect } from "./navigation.ts";
import type { Rules } from "./rules.ts";

export interface Web {
  readonly title: string;
  /** The contents file, the only file of a single-file web, or the folder of a web that has neither. */
  readonly path: string;
  readonly folder: string;
  /** Every `Key: value` of the contents, and what `build.txt` adds. Keys are in lower case. */
  readonly metadata: ReadonlyMap<string, string>;
  readonly conventions: Conventions;
  readonly chapters: readonly Chapter[];
  /** Its menu, where that is not simply its chapters. */
  readonly navigation?: readonly NavEntry[];
  readonly redirects?: readonly Redirect[];
  /** Where links that start with `/` look for pages, in a site that was written for another tool. */
  readonly pageFolders?: readonly string[];
  /** Where MkDocs looks for the files that pages include, and those whose definitions it gives to every page. */
  readonly snippets?: { readonly folders: readonly string[]; readonly appended: readonly string[] };
  /** The program itself, as against its independent parts. A module's becomes part of its importer's. */
  readonly target?: TargetFile;
  /** Every module that it imports, directly or not, once each and in the order in which they are tangled. */
  readonly modules: readonly Web[];
  /** Where the targets go, unless the command line says otherwise. */
  readonly tangleFolder: string;
  /** The files of the sections, in the order in which their chunks add up. Absent means that of the pages. */
  readonly tangleOrder?: readonly string[];
  /** Files that tangling copies as they are: from an absolute path to one within the tangle folder. */
  readonly copies: readonly { readonly from: string; readonly to: string }[];
  /** Written as a single file, with no contents. */
  readonly singleFile: boolean;
}

export interface Chapter {
  /** Such as `Chapter 2: Parsing` or `Preliminaries`. Empty for the one chapter of a web that has none. */
  readonly title: string;
  /** What its page names start with, when they need to: `2`, `P`. */
  readonly mark: string;
  readonly purpose?: string;
  readonly sections: readonly Section[];
}

export interface Section extends PageSettings {
  readonly title: string;
  readonly purpose?: string;
  /** An absolute path. A long document is split into several sections, which share it. */
  readonly file: string;
  /**
   * Set for one of several separate documents: the names that it shares with others. All who share a name give the
   * same file as its `home`.
   */
  readonly shared?: readonly { readonly name: string; readonly home: string }[];
  /** Reading it found errors. */
  readonly hasErrors?: boolean;
  /** The name of its page without `.html`, such as `2-pn`. Unique in its web in any letter case. */
  readonly page: string;
  /** For people to read. No later stage decides anything by it. */
  readonly notation: string;
  readonly language?: string;
  /** The InC namespace that its title line declares, such as `Str::`. */
  readonly namespace?: string;
  /** Where its nameless chunks, top-level chunks and constants go. */
  readonly target?: TargetFile;
  readonly rules: Rules;
  /** Those of the web that it belongs to, over those of its notation. */
  readonly conventions: Conventions;
  readonly paragraphs: readonly Paragraph[];
  /** Texts from which the paragraphs follow, if there are such. They are far quicker to compare. */
  readonly readFrom?: readonly string[];
}

export interface Paragraph {
  readonly position: LinePosition;
  /** Where the notation does its own numbering. Those that follow and have none are numbered under it. */
  readonly number?: string;
  readonly heading?: string;
  /** How far below the section's main headings this one is. Absent means not at all. */
  readonly headingDepth?: number;
  /** Including those that the contents give to the whole section. */
  readonly tags: readonly string[];
  /** Names by which commentary can refer to this paragraph, as `[text](#name)` or `//#name//`. */
  readonly labels?: readonly string[];
  readonly commentary?: Commentary;
  readonly constants: readonly Constant[];
  /** Holds `@m`: InC's classes are declared to the memory manager here. */
  readonly declaresClasses?: boolean;
  readonly chunk?: Chunk;
  /** Hidden chunks for the parts of files that its commentary shows. */
  readonly extracts?: readonly Chunk[];
}

export interface Commentary {
  /** Loading turns the others into Markdown, unless it is told that only the code is wanted. */
  readonly markup: "markdown" | "latex" | "rst" | "html" | "troff" | "org" | "cweb" | "text";
  /** Line for line with the source, unless there are landmarks. */
  readonly text: string;
  readonly position: LinePosition;
  /** For text that was converted, in order. */
  readonly landmarks?: readonly Landmark[];
}

/** A place in converted text, counted from 0, and the line of the source that it came from. */
export interface Landmark {
  readonly row: number;
  readonly column: number;
  readonly line: number;
  /** For text that was included from another file. */
  readonly file?: string;
}

export function sectionsOf(web: Web): Section[] {
  return web.chapters.flatMap((chapter) => chapter.sections);
}

const homesIn = memoize(
  (shared: NonNullable<Section["shared"]>) => new Map(shared.map(({ name, home }) => [name, home])),
);

/** The file whose scope holds a name for this document. */
export function homeOf(name: string, { file, shared }: Pick<Section, "file" | "shared">): string {
  return (shared && homesIn(shared).get(name)) ?? file;
}
