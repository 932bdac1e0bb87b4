// The general tangler: replaces each use by its chunk, as the rules of the notation say.
import type { Definition, LinkedWeb, Piece, Place } from "../link/linked.ts";
import { type CodeLine, type Phase, phases, type Use } from "../model/chunk.ts";
import { nextWithUses } from "../model/code-lines.ts";
import { remember } from "../model/collections.ts";
import type { Rules } from "../model/rules.ts";
import type { Budget } from "./budget.ts";
import { expandCalls } from "./calls/index.ts";
import { lastPiece, takesArguments } from "./calls/script.ts";
import { LineWriter } from "./line-writer.ts";
import { type Expansion, type LinePart, originOf, type TangledLines } from "./lines.ts";
import { type Brackets, type Shaping, unshaped } from "./shaping.ts";
import type { TangleJob } from "./tangled.ts";
import { trimmed } from "./trimming.ts";
import { expandSourceTabs, indenter, isBlank } from "./white-space.ts";

/** Expands one definition. It yields the work for each use within, so that depth costs no call stack. */
type Work = Generator<Work, void, void>;

type SourceLine = ReturnType<typeof originOf>;

export interface Expanded {
  readonly lines: TangledLines;
  /** How many lines come before this phase, or before the first of its roots that `isReached`. */
  linesBefore(phase: Phase, isReached?: (root: Piece) => boolean): number;
}

/** Expands the roots of a target in turn. Stops short if the budget runs out. */
export function expandTarget(job: TangleJob, shaping: Shaping = unshaped): Expanded {
  const expander = new Expander(job, shaping);
  const starts = job.target.roots.map((root) => {
    const start = { piece: root.pieces[0], rank: phases.indexOf(root.phase ?? "normal"), line: expander.lines.length };
    expander.add(root);
    return start;
  });
  const lines = job.budget.exceeded ? expander.lines : trimmed(expander.lines, starts);
  shaping.check(lines);
  return {
    lines,
    linesBefore: (phase, isReached = () => true) => {
      const wanted = phases.indexOf(phase);
      return (
        starts.find(({ rank, piece }) => rank > wanted || (rank === wanted && isReached(piece)))?.line ?? lines.length
      );
    },
  };
}

class Expander {
  readonly #job: TangleJob;
  readonly #linked: LinkedWeb;
  readonly #shaping: Shaping;
  readonly #budget: Budget;
  readonly #tabWidth: number | undefined;
  readonly #writer: LineWriter;

  constructor(job: TangleJob, shaping: Shaping) {
    const { linked, budget, options } = job;
    this.#job = job;
    this.#linked = linked;
    this.#shaping = shaping;
    this.#budget = budget;
    this.#tabWidth = options.expandTabs;
    this.#writer = new LineWriter(budget);
  }

  get lines(): TangledLines {
    return this.#writer.lines;
  }

  add(root: Definition): void {
    const stack = [this.#definition(root, "")];
    for (let top = stack.at(-1); top && !this.#budget.exceeded; top = stack.at(-1)) {
      const next = top.next();
      if (next.done) stack.pop();
      else this.#budget.reach(stack.push(next.value));
    }
    this.#writer.finishLine();
  }

  *#definition(definition: Definition, usual: string, within?: Expansion, site?: Expansion["site"]): Work {
    if (takesArguments(definition)) return this.#called(definition, usual, within);
    // Where patches have cut a piece into several, the parts are still one expansion of it.
    const expansions = definition.versions && new Map<Piece, Expansion>();
    for (let nth = 0; nth < definition.pieces.length; nth++) {
      const piece = definition.pieces[nth] as Piece;
      this.#budget.spend(1, 0);
      const indent = piece.chunk.keepsMargin ? "" : usual;
      const fresh = { piece: piece.whole ?? piece, within, site, indent };
      const expansion = expansions ? remember(expansions, fresh.piece, () => fresh) : fresh;
      const wrapper = site?.use.wrappers?.[nth] ?? this.#shaping.wrapperOf(piece);
      const lines = this.#shaping.linesOf(piece);
      const above = wrapper?.linesAbove ?? 0;
      if (above > 0) yield* this.#lines(lines.slice(0, above), indent, expansion);
      if (wrapper) this.#added((nth === 0 && wrapper.beforeFirst) || wrapper.before, indent);
      yield* this.#lines(above > 0 ? lines.slice(above) : lines, indent, expansion);
      if (wrapper) this.#added(wrapper.after, indent);
      if (wrapper?.separator !== undefined) this.#separate(wrapper.separator, indent);
    }
  }

  #separate(separator: string, indent: string): void {
    const [sameLine = "", ...below] = separator.split("\n");
    this.#writer.add(sameLine);
    this.#added(below, indent);
    this.#writer.joining = true;
  }

  *#lines(lines: readonly CodeLine[], indent: string, expansion: Expansion): Work {
    for (let index = 0; index < lines.length; index++) {
      if (!this.#writer.joining) index = this.#wholeLines(lines, index, expansion);
      const source = originOf(lines[index] as CodeLine, expansion);
      if (source.code.uses) yield* this.#lineWithUses(source, source.code.uses, indent);
      else this.#plainLine(source);
    }
  }

  /** The quick way with most lines: those that a plain one follows, so that nothing can be joined on. Gives the next. */
  #wholeLines(lines: readonly CodeLine[], from: number, expansion: Expansion): number {
    const blankLines = this.#blankLinesIn(expansion.piece);
    const isLaidOut = this.#tabWidth && expansion.piece.section.rules.indent === "column";
    const end = isLaidOut ? from : nextWithUses(lines, from) - 1;
    if (end <= from) return from;
    this.#writer.finishLine();
    const tangled = this.lines;
    tangled.startRun(lines, from, expansion);
    const { texts } = tangled;
    let characters = 0;
    let isAtMargin = false;
    for (let index = from; index < end; index++) {
      let { text } = lines[index] as CodeLine;
      if (blankLines === "clear" ? isBlank(text) : blankLines === "keep" && text === "") text = "";
      else if (!isAtMargin) {
        text = this.#shaping.indentOfLine(expansion, tangled, false) + text;
        isAtMargin = !expansion.indent;
      }
      characters += text.length;
      texts.push(text);
    }
    this.#budget.spend(end - from, characters);
    return end;
  }

  #called(definition: Definition, indent: string, within: Expansion | undefined): void {
    for (const { text, origin } of expandCalls(this.#job, definition, within)) {
      this.#writer.startLine(text && indent, origin);
      this.#writer.write({ text, origin });
    }
  }

  #added(lines: readonly string[], indent: string): void {
    for (const text of lines) {
      this.#writer.startLine(indent, undefined);
      this.#writer.add(text);
    }
  }

  #plainLine(source: SourceLine): void {
    this.#startLine(source);
    this.#writer.write(this.#part(source, this.#laidOut(source), 0));
  }

  /** `further` is added to the indent of the line's own expansion. */
  #startLine(source: SourceLine, further = ""): void {
    const { joining } = this.#writer;
    if (!joining) this.#writer.finishLine();
    const indent = this.#shaping.indentOfLine(source.expansion, this.lines, joining) + further;
    const blankLines = this.#blankLinesIn(source.place);
    const indented = blankLines === "indent" || source.code.text !== "";
    this.#writer.startLine(indented ? indent : "", source, blankLines === "clear");
  }

  #blankLinesIn({ section }: Place): Rules["blankLines"] {
    return this.#job.target.file.blankLines ?? section.rules.blankLines;
  }

  /** Once tabs are expanded, the mapping has to find the text's place by itself. */
  #part(origin: SourceLine, laidOut: CodeLine, start: number, end?: number): LinePart {
    return { text: laidOut.text.slice(start, end), origin, index: laidOut === origin.code ? start : undefined };
  }

  /** Where columns decide indents, tabs have to go before the columns are counted. */
  #laidOut({ code, place }: SourceLine): CodeLine {
    return this.#tabWidth && place.section.rules.indent === "column" ? expandSourceTabs(code, this.#tabWidth) : code;
  }

  *#lineWithUses(source: SourceLine, uses: readonly Use[], indent: string): Work {
    const { rules } = source.place.section;
    const definitions = uses.map((use) => this.#linked.used.get(use));
    if (rules.undefinedUse === "drop-line" && definitions.includes(undefined)) return;
    const laidOut = this.#laidOut(source);
    const { text, uses: placed = [] } = laidOut;
    const indentAt = indenter(rules.indent, text);
    let from = 0;
    for (const [index, { start, end }] of placed.entries()) {
      const used = definitions[index];
      const before = text.slice(from, start);
      const hanging = used && index === 0 ? this.#shaping.hangingIndent(before, used) : "";
      const inner = indent + indentAt(start, from) + hanging;
      const after = text.slice(end, placed[index + 1]?.start);
      const alone = uses.length === 1 && this.#replacesLine(source, before, after);
      if (alone) this.#writer.finishLine();
      else {
        if (index === 0) this.#startLine(source);
        this.#writer.write(this.#part(source, laidOut, from, start));
      }
      from = end;
      if (!used) continue;
      const site = { user: source.expansion.piece, used, above: this.lines, before: this.#writer.unfinished, after };
      const brackets = this.#shaping.bracketsAt(site);
      const use = { code: source.code, use: uses[index] as Use };
      const work = this.#definition(used, inner, source.expansion, use);
      if (alone && !brackets) return yield work;
      if (alone) this.#startLine(source, inner.slice(indent.length));
      const linesAbove = this.lines.length;
      yield* this.#inPlace(work, inner, source, brackets);
      const expansion = { piece: lastPiece(used), within: source.expansion, site: use };
      if (!brackets) this.#shaping.checkUse(site, expansion);
      if (index + 1 < placed.length || !isBlank(after)) {
        const startsAt = this.lines.length === linesAbove ? site.before.length : undefined;
        const { lines, unfinished } = this.#writer;
        const comment = this.#shaping.commentToDrop({ expansion, lines, unfinished, startsAt, after });
        if (comment !== undefined) this.#writer.truncate(comment);
      }
      from += brackets?.[2]?.length ?? 0;
    }
    this.#writer.write(this.#part(source, laidOut, from));
  }

  /** Whether the chunk's lines simply take the place of this one, so that an empty chunk leaves nothing. */
  #replacesLine({ place }: SourceLine, before: string, after: string): boolean {
    const { emptyUse, indent } = place.section.rules;
    const isIndent = indent === "none" ? before === "" : isBlank(before);
    return emptyUse === "drop-line" && !this.#writer.joining && isIndent && isBlank(after);
  }

  *#inPlace(expansion: Work, indent: string, source: SourceLine, brackets: Brackets | undefined): Work {
    const [open = "", close = ""] = brackets ?? [];
    const opensLine = open.endsWith("\n");
    this.#bracket(opensLine ? open.slice(0, -1) : open, indent, source);
    this.#writer.joining = !opensLine;
    yield expansion;
    this.#writer.joining = false;
    this.#bracket(close, indent, source);
  }

  #bracket(text: string, indent: string, source: SourceLine): void {
    if (text === "") return;
    text.split("\n").forEach((part, index) => {
      if (index > 0) this.#writer.startLine(indent, source, true);
      this.#writer.add(part);
    });
  }
}
