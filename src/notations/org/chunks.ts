// Makes chunks of source blocks. One block may go to a file, answer to its `#+name` and be part of a `:noweb-ref`.
import type { Chunk, CodeLine, TargetFile, Use, Wrapper } from "../../model/chunk.ts";
import { addTo } from "../../model/collections.ts";
import { type Complain, type Diagnostic, warning } from "../../model/diagnostic.ts";
import type { Source } from "../reader.ts";
import { codeLinesOf, referencesIn, withoutLabels } from "./code.ts";
import { commented, commentMarksOf, linkComments, proseAbove, referenceComments } from "./comments.ts";
import { expansionOf } from "./expansion.ts";
import { targetOf } from "./files.ts";
import { type HeaderArguments, headerArgumentsOf } from "./header-arguments.ts";
import type { OrgOutline, SourceBlock } from "./outline.ts";

export interface OrgBlock extends SourceBlock, HeaderArguments {
  readonly code: readonly CodeLine[];
  readonly previous?: SourceBlock;
  readonly warn: Complain;
}

/** The values of `:noweb` that expand references in a block that goes to a file, and in one that another uses. */
const expandsInFile = /^(yes|tangle|no-export|strip-export)$/;
const expandsInUse = /^(yes|eval|no-export|strip-export)$/;

export class Chunks {
  /** Those outside `COMMENT` subtrees. */
  readonly blocks: readonly OrgBlock[];
  readonly #source: Source;
  readonly #outline: OrgOutline;
  /** By `#+name` in lower case, the first that has it. */
  readonly #named = new Map<string, OrgBlock>();
  readonly #byReference = new Map<string, OrgBlock[]>();
  readonly #usedNames = new Set<string>();
  /** Each file that has had a block, and whether it has had a `#!` line. */
  readonly #files = new Map<string, boolean>();
  readonly #targets = new Map<OrgBlock, TargetFile>();
  /** Of each file, the first that any of its blocks asks for. */
  readonly #modes = new Map<string, number | undefined>();

  constructor(source: Source, outline: OrgOutline, diagnostics: Diagnostic[]) {
    this.#source = source;
    this.#outline = outline;
    this.blocks = outline.blocks.flatMap((block, at) => {
      if (block.subtree.isCommented) return [];
      const position = { file: source.file, line: source.firstLine + block.start };
      const warn: Complain = (message, hint) => diagnostics.push(warning(message, position, hint));
      const code = codeLinesOf(block, outline.lines, source.firstLine);
      return { ...block, ...headerArgumentsOf(block), code, previous: outline.blocks[at - 1], warn };
    });
    for (const block of this.blocks.filter(({ language, lisp }) => language && !lisp)) {
      const [name, reference] = [block.name?.toLowerCase(), block.values.get("noweb-ref")];
      if (name && !this.#named.has(name)) this.#named.set(name, block);
      if (reference && reference !== "no") addTo(this.#byReference, reference, block);
      const target = block.subtree.isArchived ? undefined : targetOf(block.language, block, source, block.warn);
      if (target) this.#targets.set(block, target);
      if (target) this.#modes.set(target.path, this.#modes.get(target.path) ?? target.mode);
    }
    for (const block of this.blocks.filter((each) => expands(each, /^(?!no$)./))) {
      for (const { text } of block.code)
        for (const { name } of referencesIn(text)) this.#usedNames.add(this.#nameFor(name));
    }
  }

  /** One for each part that the block plays, the one to show first. Call it in order. */
  of(block: OrgBlock): Chunk[] {
    if (!this.#isReadable(block)) return [];
    const { language, values, name, warn } = block;
    const file = this.#targets.get(block);
    const target = file && { ...file, mode: this.#modes.get(file.path) };
    const reference = values.get("noweb-ref") ?? "";
    const names = [
      ...(name && this.#named.get(name.toLowerCase()) === block ? [name] : []),
      ...(this.#byReference.has(reference) && !this.#named.has(reference.toLowerCase()) ? [reference] : []),
    ];
    const used = names.filter((each) => this.#usedNames.has(each));
    const position = { file: this.#source.file, line: this.#source.firstLine + block.start };
    const base = { position, mode: "append", scope: "document", language } as const;
    const chunks: Chunk[] = (used.length > 0 || target ? used : names.slice(0, 1)).map((each) => ({
      ...base,
      name: each,
      lines: this.#lines(block, block.code, this.#usedNames.has(each) ? expandsInUse : expandsInFile),
      wrapper: this.#wrapperInUse(block, each),
    }));
    if (used.length > 0 && expands(block, /^tangle$/) && block.code.some(({ text }) => referencesIn(text).length > 0))
      warn("the references in this block are not expanded where another block uses it", "write :noweb yes");
    if (!target) return chunks;
    const lines = this.#lines(block, withoutLabels(block.code, block), expandsInFile);
    const title = used.length === 0 && names[0] === name ? name : undefined;
    return [...chunks, { ...base, name: title, target, lines, wrapper: this.#wrapperInFile(block, target) }];
  }

  /** Says why not, if the block was meant to be tangled. */
  #isReadable({ language, lisp, values, name, warn }: OrgBlock): boolean {
    const isTangled = (values.get("tangle") ?? "no") !== "no";
    const isUsed = [name, values.get("noweb-ref")].some((each) => each && this.#usedNames.has(each));
    if (lisp && (isTangled || isUsed))
      warn(`this block is left out, since its :${lisp} is Lisp`, "Lisp is never evaluated: write the value itself");
    else if (language.startsWith(":"))
      warn(`"${language}" is taken for the language of this block`, "name the language first");
    if ((isTangled || isUsed) && (values.has("noweb-prefix") || values.get("noweb") === "strip-tangle"))
      warn(":noweb-prefix and :noweb strip-tangle are ignored", "blocks are tangled as by Org 9.5, which has neither");
    return language !== "" && !lisp;
  }

  /** A `#+name` is found in any letter case, and before a `:noweb-ref`. */
  #nameFor(written: string): string {
    return this.#named.get(written.toLowerCase())?.name ?? written;
  }

  #lines(block: OrgBlock, code: readonly CodeLine[], modes: RegExp): readonly CodeLine[] {
    if (!expands(block, modes)) return code;
    return code.map((line) => {
      const uses = referencesIn(line.text).map((use) =>
        this.#withComments({ ...use, name: this.#nameFor(use.name) }, block),
      );
      return uses.length > 0 ? { ...line, uses } : line;
    });
  }

  #withComments(use: Use, user: OrgBlock): Use {
    const marks = user.values.get("comments") === "noweb" && commentMarksOf(user.language);
    if (!marks) return use;
    const named = this.#named.get(use.name.toLowerCase());
    const wrappers = (named ? [named] : (this.#byReference.get(use.name) ?? [])).map((block) => {
      const [above = "", below = ""] = commented(
        referenceComments(block, named ?? user, this.#outline, this.#source.file),
        marks,
      );
      const own = this.#wrapperInUse(block, use.name);
      return { ...own, before: [above, ...(own?.before ?? [])], after: [below, ...(own?.after ?? [])] };
    });
    return { ...use, wrappers };
  }

  /** An empty block is an empty line, and `:noweb-sep` goes between the blocks of one reference. */
  #wrapperInUse(block: OrgBlock, name: string): Wrapper | undefined {
    const isFollowed = name !== block.name && this.#byReference.get(name)?.at(-1) !== block;
    const separator = isFollowed ? block.values.get("noweb-sep") : undefined;
    if (block.code.length > 0 && separator === undefined) return undefined;
    return { before: block.code.length > 0 ? [] : [""], after: [], separator };
  }

  #wrapperInFile(block: OrgBlock, { path }: TargetFile): Wrapper {
    const { values, language, warn } = block;
    const hadShebang = this.#files.get(path);
    const shebang = hadShebang ? undefined : values.get("shebang");
    this.#files.set(path, hadShebang || Boolean(shebang));
    const padding = hadShebang === undefined || values.get("padline") === "no" ? [] : [""];
    const comments = this.#commentsRound(block, path);
    const { before, after } = expansionOf(language, block, warn);
    return {
      before: [...padding, ...(shebang ? shebang.split("\n") : []), ...comments.before, ...before],
      after: [...after, ...comments.after],
      trims: { start: before.length === 0, end: after.length === 0 },
    };
  }

  #commentsRound(block: OrgBlock, path: string): Wrapper {
    const kind = block.values.get("comments") ?? "";
    const [hasProse, hasLinks] = [/^(org|both)$/.test(kind), /^(link|yes|both|noweb)$/.test(kind)];
    const marks = commentMarksOf(block.language);
    if (!marks && (hasProse || hasLinks))
      block.warn(`:comments is ignored, since comments in "${block.language}" are unknown`, "write :comments no");
    if (!marks) return { before: [], after: [] };
    const prose = hasProse ? proseAbove(block, block.previous, this.#outline) : [];
    const { file, home = "~" } = this.#source;
    const links = hasLinks ? linkComments(block, this.#outline, file, path.replace(/^~(?=\/)/, home)) : [];
    return {
      before: commented([...prose, ...(prose.length > 0 ? [""] : []), ...links.slice(0, 1)], marks),
      after: commented(links.slice(1), marks),
    };
  }
}

function expands({ values }: OrgBlock, modes: RegExp): boolean {
  return (values.get("noweb") ?? "").split(/\s+/).some((mode) => modes.test(mode));
}
