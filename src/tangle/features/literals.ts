// Keeps expansion from changing what a chunk's strings, comments and statements mean.
import { CodeAbove } from "../../languages/context.ts";
import { languageId } from "../../languages/index.ts";
import type { LexicalContext } from "../../languages/spans.ts";
import type { Piece } from "../../link/linked.ts";
import { quoted } from "../../link/names.ts";
import { positionOfUse } from "../../link/uses.ts";
import { forcedUse } from "../../model/chunk.ts";
import { remember } from "../../model/collections.ts";
import { type Diagnostic, warning } from "../../model/diagnostic.ts";
import type { Expansion, TangledLines } from "../lines.ts";
import { type Joint, longestLine, type UseSite } from "../shaping.ts";
import { governsOnlyPart } from "./several-lines.ts";

/** Stands for code that follows a use. */
const probe = " x";

export class LiteralGuard {
  readonly #diagnostics: Diagnostic[];
  /** Whether a string may run on without a backslash. */
  readonly #hasLongStrings: boolean;
  #above: CodeAbove;
  #linesRead = 0;
  /** The deepest indent that any part of the last line was due. */
  #lastIndent = "";
  /** While a string is open: the indent of the chunk that opened it, which its lines go without. */
  #withheld: string | undefined;
  #lastInString: Expansion | undefined;
  readonly #endsInComment = new Map<Piece, boolean>();
  readonly #warned = new Set<unknown>();

  constructor(language: string, diagnostics: Diagnostic[]) {
    this.#above = CodeAbove.empty(language);
    this.#diagnostics = diagnostics;
    const { literals } = this.#above.language;
    this.#hasLongStrings = !literals || literals.some((form) => form.kind === "string" && form.multiline);
  }

  /** The indent of a use must not become part of a string. A use within the string still indents its own chunk. */
  indentOfLine(expansion: Expansion, lines: TangledLines, isJoined: boolean): string {
    const { indent = "" } = expansion;
    const lastIndent = this.#lastIndent;
    if (!isJoined || indent.length > lastIndent.length) this.#lastIndent = indent;
    if (isJoined) return indent;
    if (indent === "" || !this.#startsInString(expansion, lines)) {
      this.#withheld = undefined;
      return indent;
    }
    this.#withheld ??= lastIndent;
    if (!indent.startsWith(this.#withheld)) this.#withheld = indent;
    return indent.slice(this.#withheld.length);
  }

  #startsInString(expansion: Expansion, lines: TangledLines): boolean {
    const previous = lines.texts[lines.texts.length - 1] ?? "";
    if (!(this.#hasLongStrings || previous.endsWith("\\")) || this.#above.language.indentsStrings) return false;
    const { kind, form } = this.#catchUp(lines).context;
    if (
      kind === "unknown" &&
      mayLeaveStringOpen(previous) &&
      lines.originAt(lines.length - 1)?.expansion === expansion
    ) {
      this.#warnOfDoubt(expansion, "whether indenting it changes a string", "or move the use to the left margin");
    }
    // Python's tools expect a docstring to be indented with its code.
    if (kind !== "string" || form === "docstring") return false;
    this.#lastInString = expansion;
    return true;
  }

  /** A program that seems to end within a string has been misread, and so may the lines that were indented. */
  checkEnding(lines: TangledLines): void {
    if (!this.#lastInString || this.#catchUp(lines).context.kind !== "string") return;
    this.#warn(
      this.#lastInString,
      "seems to be in a string that never ends, so its indent may be wrong",
      "close the string, or move the use to the left margin",
    );
  }

  /** `if a: {{Two steps}}` tangles to code that runs, and takes the second step whatever `a` is. */
  checkStatements({ before, after, used }: UseSite, expansion: Expansion): void {
    if (!expansion.site?.use.looksLike || !governsOnlyPart(this.#above.language, before, after, used)) return;
    const hint = `put the use on a line of its own, in a block; if it is right as it is, write ${forcedUse} before the name`;
    this.#warn(expansion, "has several statements, and the rest of this line applies to only one of them", hint);
  }

  /** The column of a comment that ends a chunk, and would swallow the code that follows the use. */
  commentToDrop({ expansion, lines, unfinished, startsAt, after }: Joint): number | undefined {
    const { language } = this.#above;
    const isReadable = unfinished.length <= longestLine;
    const mayHaveComment =
      !language.literals || !language.comments?.line || unfinished.includes(language.comments.line);
    if (isReadable && mayHaveComment) {
      const above = this.#catchUp(lines);
      const rest = after.trim() === "" ? probe : after.slice(0, 200);
      const { kind, start } = above.contextAt(unfinished + rest, unfinished.length + rest.search(/\S/));
      const below = (): LexicalContext => above.followedBy(unfinished).context;
      const isChunksOwn = (): boolean =>
        start >= (startsAt ?? 0) && above.contextAt(unfinished, unfinished.length - 1).kind === kind;
      if (kind === "comment" && start < unfinished.length && isChunksOwn() && below().kind !== "comment") return start;
      if (kind === "unknown" && start < unfinished.length) {
        this.#warnOfDoubt(expansion, "whether it ends in a comment", "or end the line after the use");
      } else if (startsAt === undefined && above.context.form === "document" && below().kind === "code") {
        this.#warn(expansion, "ends with the last line of a here-document", "end the line after the use");
      }
    }
    // The target's grammar cannot see the comments of another language.
    const own = expansion.piece.chunk.language;
    const isForeign = own !== undefined && languageId(own) !== language.id;
    if ((isForeign || !isReadable) && this.#endsInOwnComment(expansion.piece, own ?? language.id)) {
      this.#warn(expansion, "ends in a comment, which swallows the rest of this line", "move the comment further up");
    }
    return undefined;
  }

  #endsInOwnComment(piece: Piece, language: string): boolean {
    return remember(this.#endsInComment, piece, () => {
      const texts = piece.chunk.lines.map(({ text }) => text);
      const last = texts.pop() ?? "";
      const above = CodeAbove.empty(language).followedByLines(texts, 0, texts.length);
      return above.contextAt(last + probe, last.length + 1).kind === "comment";
    });
  }

  #catchUp({ texts }: TangledLines): CodeAbove {
    this.#above = this.#above.followedByLines(texts, this.#linesRead, texts.length);
    this.#linesRead = Math.max(this.#linesRead, texts.length);
    return this.#above;
  }

  /** A forced use says that the author has looked. */
  #warnOfDoubt(expansion: Expansion, question: string, alternative: string): void {
    if (!expansion.site?.use.looksLike) return;
    const hint = `if it is right as it is, write ${forcedUse} before the name in the use, ${alternative}`;
    this.#warn(expansion, `is tangled as it stands, and weave cannot tell ${question}`, hint);
  }

  #warn({ piece, within, site }: Expansion, fault: string, hint: string): void {
    if (!within || !site || this.#warned.has(site.use)) return;
    this.#warned.add(site.use);
    const position = positionOfUse({ from: within.piece, line: site.code, use: site.use });
    this.#diagnostics.push(warning(`${quoted(piece.chunk.name)} ${fault}`, position, hint));
  }
}

function mayLeaveStringOpen(text: string): boolean {
  return text.split('"').length % 2 === 0 || /<<[-~]?["']?\w/.test(text);
}
