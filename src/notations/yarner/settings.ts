// What a project's Yarner.toml says about reading its documents and tangling them.

/** Under the names that `[parser]` gives them, with their usual values. */
export const usualSyntax = {
  fence_sequence: "```",
  fence_sequence_alt: "~~~",
  block_name_prefix: "//-",
  macro_start: "// ==>",
  macro_end: ".",
  transclusion_start: "@{{",
  transclusion_end: "}}",
  link_prefix: "@",
  file_prefix: "file:",
  hidden_prefix: "hidden:",
};

export type YarnerSyntax = Readonly<typeof usualSyntax>;

export interface BlockLabels {
  readonly commentStart: string;
  readonly commentEnd: string;
  readonly start: string;
  readonly next: string;
  readonly end: string;
}

export interface LanguageSettings {
  readonly clearsBlankLines: boolean;
  readonly endsInNewline: boolean;
  readonly labels?: BlockLabels;
}

export interface YarnerSettings {
  readonly syntax: YarnerSyntax;
  /** The name of the blocks that go to a document's own file, in place of the nameless ones. */
  readonly entrypoint?: string;
  /** By the extension of a target. */
  readonly languages: ReadonlyMap<string, LanguageSettings>;
}

export const usualSettings: YarnerSettings = { syntax: usualSyntax, languages: new Map() };
