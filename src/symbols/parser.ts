// Runs tree-sitter, and copies its tree out of WebAssembly.

import { createRequire } from "node:module";
import type * as TreeSitter from "@vscode/tree-sitter-wasm";
import type { SyntaxNode } from "../languages/names/reader.ts";
import { lazy, remember } from "../model/collections.ts";
import { libraryFile } from "../package.ts";

/** Gives nothing for a text that the grammar cannot make sense of in reasonable time. */
export type Parse = (text: string) => SyntaxNode | undefined;

/** Rules recurse, so what is nested deeper than this is left out. */
const deepest = 250;
/** Recovering from errors can take quadratic time. Progress is reported every hundred steps, and code takes about one a character. */
const reportsAllowed = (text: string): number => 1_000 + text.length / 5;

/**
 * The C functions behind `TreeCursor`, which work on the cursor that was last made. The class copies its state in and
 * out for every call, which makes a walk three times as slow.
 */
type CursorFunctions = Record<`_ts_tree_cursor_${CursorQuery | CursorMove}_wasm`, (tree: number) => number>;
type CursorQuery = "current_node_type_id" | "current_field_id" | "start_index" | "end_index";
type CursorMove = "goto_first_child" | "goto_next_sibling" | "goto_parent";

const require = createRequire(import.meta.url);
const parsers = new Map<string, Promise<Parse>>();

const runtime = lazy(async () => {
  // A copy of our own, since only the first to start a copy gets its exports.
  const path = require.resolve("@vscode/tree-sitter-wasm");
  delete require.cache[path];
  const treeSitter = require(path) as typeof TreeSitter;
  delete require.cache[path];
  // Emscripten puts its exports on the options that it is given.
  const exported = {};
  await treeSitter.Parser.init(exported as Parameters<typeof treeSitter.Parser.init>[0]);
  return { ...treeSitter, cursorFunctions: exported as CursorFunctions };
});

/** `grammar` is tree-sitter's name for the language. */
export function parserFor(grammar: string): Promise<Parse> {
  return remember(parsers, grammar, async () => {
    const { Language, Parser, cursorFunctions } = await runtime();
    const language = await Language.load(libraryFile(`@vscode/tree-sitter-wasm/wasm/tree-sitter-${grammar}.wasm`));
    const parser = new Parser().setLanguage(language);
    const copy = copierFor(language, cursorFunctions);
    return (text: string) => {
      let reports = reportsAllowed(text);
      parser.reset();
      const tree = parser.parse(text, null, { progressCallback: () => reports-- < 0 });
      if (!tree) return undefined;
      const cursor = tree.walk();
      const root = copy(Reflect.get(tree, 0));
      cursor.delete();
      tree.delete();
      return root;
    };
  });
}

const none: readonly SyntaxNode[] = [];

/** Leaves out punctuation, comments, and what did not parse, where a name could be anything. */
function copierFor(language: TreeSitter.Language, c: CursorFunctions): (tree: number) => SyntaxNode | undefined {
  const { types, fields } = language;
  const isNamed = Array.from(types, (type, id) => language.nodeTypeIsNamed(id) && !type?.endsWith("comment"));
  return function copy(tree, depth = 0): SyntaxNode | undefined {
    const id = c._ts_tree_cursor_current_node_type_id_wasm(tree);
    const type = types[id];
    const field = fields[c._ts_tree_cursor_current_field_id_wasm(tree)] ?? undefined;
    if (!type || !(field || isNamed[id])) return undefined;
    const start = c._ts_tree_cursor_start_index_wasm(tree);
    const end = c._ts_tree_cursor_end_index_wasm(tree);
    if (depth === deepest || !c._ts_tree_cursor_goto_first_child_wasm(tree))
      return { type, field, start, end, children: none };
    const children: SyntaxNode[] = [];
    do {
      const child = copy(tree, depth + 1);
      if (child) children.push(child);
    } while (c._ts_tree_cursor_goto_next_sibling_wasm(tree));
    c._ts_tree_cursor_goto_parent_wasm(tree);
    return { type, field, start, end, children };
  };
}
