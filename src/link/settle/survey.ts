// Reads a web's code in the order in which it will be tangled, to see what surrounds each possible use.
import { CodeAbove } from "../../languages/context.ts";
import { languageId, languageNamed } from "../../languages/index.ts";
import type { LexicalContext } from "../../languages/spans.ts";
import type { CodeLine, Use } from "../../model/chunk.ts";
import { lazy } from "../../model/collections.ts";
import type { Diagnostic } from "../../model/diagnostic.ts";
import { type Section, sectionsOf, type Web } from "../../model/web.ts";
import { type Definitions, gatherDefinitions, piecesOf } from "../definitions.ts";
import type { Definition, Piece, VersionLine } from "../linked.ts";
import { withWordsForUses } from "../listing.ts";
import { findTargets } from "../targets.ts";
import { judge, needlessEscape } from "./verdict.ts";

/** Reads one definition, and gives the code up to its end. It yields the work for each use, so depth costs no stack. */
type Work = Generator<Work, CodeAbove, CodeAbove>;

interface Expanding {
  readonly use: Use;
  readonly used: Definition;
  readonly context: LexicalContext;
}

interface JudgedLine {
  /** With a word in place of each name. */
  readonly text: string;
  /** The uses that stand. */
  readonly judged: readonly Omit<Expanding, "used">[];
}

/** Of the text before a use, only so much is kept for its chunk, or deep nesting would take quadratic time. */
const longestLead = 2_000;

export class Survey {
  /** The possible uses that are not. */
  readonly text = new Set<Use>();
  readonly diagnostics: Diagnostic[] = [];
  /** The web's own. Its modules are surveyed by themselves. */
  readonly sections: ReadonlySet<Section>;
  readonly definitions: () => Definitions;
  readonly #visited = new Set<Definition>();

  constructor(web: Web) {
    this.sections = new Set(sectionsOf(web));
    this.definitions = lazy(() => gatherDefinitions([...web.modules, web].flatMap(sectionsOf), []));
    const pieces = [...this.sections].filter(({ rules }) => rules.languageFeatures).flatMap(piecesOf);
    if (pieces.every(isReadByLexer)) for (const piece of pieces) this.#readAlone(piece);
    else if (pieces.some(({ chunk }) => chunk.lines.some(hasMarks))) this.#readTargets(web);
  }

  #readAlone(piece: Piece): void {
    const { lines } = piece.chunk;
    const last = lines.findLastIndex(hasMarks);
    let above = CodeAbove.empty(languageId(piece.section.language));
    for (let index = 0; index <= last; index++) {
      const line = lines[index] as CodeLine;
      above = above.followedBy(hasMarks(line) ? this.#judgeLine(piece, line, above, "").text : line.text);
    }
  }

  #readTargets(web: Web): void {
    const { all } = this.definitions();
    // A chunk that is a file only if nothing uses it has to wait for those that might.
    const isLast = (file: { onlyIfUnused?: boolean }): number => Number(file.onlyIfUnused ?? false);
    for (const { roots, language } of findTargets(web, all).toSorted(
      (one, other) => isLast(one.file) - isLast(other.file),
    )) {
      let above = CodeAbove.empty(language);
      for (const root of roots) above = this.#read(root, above);
    }
    for (const definition of all) {
      const [{ chunk, section }] = definition.pieces;
      this.#read(definition, CodeAbove.empty(languageId(chunk.language ?? section.language)));
    }
  }

  #read(root: Definition, start: CodeAbove): CodeAbove {
    const stack = [this.#definition(root, start, "")];
    let above = start;
    for (let top = stack.at(-1); top; top = stack.at(-1)) {
      const step = top.next(above);
      if (!step.done) stack.push(step.value);
      else {
        above = step.value;
        stack.pop();
      }
    }
    return above;
  }

  /** `lead` is what stands before its first line. A chunk is read only where it is first used. */
  *#definition(definition: Definition, start: CodeAbove, lead: string): Work {
    if (this.#visited.has(definition)) return start;
    this.#visited.add(definition);
    for (const { piece, lines } of definition.versions ?? []) {
      if (piece.chunk.lines.some(hasMarks)) yield* this.#lines(lines, start, lead, piece);
    }
    const pieces = definition.versions ? definition.pieces : [...definition.replaced, ...definition.pieces];
    const lines = pieces.flatMap((piece) => piece.chunk.lines.map((code) => ({ piece, code })));
    return yield* this.#lines(lines, start, lead, definition.versions ? "none" : "all");
  }

  /** A line of a chunk that has versions is judged in the one that brought it in. */
  *#lines(lines: readonly VersionLine[], start: CodeAbove, lead: string, judged: Piece | "all" | "none"): Work {
    const indent = start.language.indentsStrings ? (/^\s*/.exec(lead)?.[0] ?? "") : "";
    let above = start;
    let before = lead.trim() === "" || lead.length > longestLead ? indent : lead;
    for (const { piece, code } of lines) {
      const isJudged = hasMarks(code) && (judged === "all" || judged === piece);
      above = isJudged
        ? yield* this.#line(piece, code, above, before)
        : above.followedBy(before + withWordsForUses(code));
      before = indent;
    }
    return above;
  }

  *#line(piece: Piece, line: CodeLine, above: CodeAbove, before: string): Work {
    const { text, judged } = this.#judgeLine(piece, line, above, before);
    const expanding = judged.flatMap(({ use, context }): Expanding[] => {
      const used = this.definitions().names.find(use.name, piece.section);
      return used ? [{ use, used, context }] : [];
    });
    for (const { use, used, context } of expanding) {
      const own = used.pieces[0].chunk.language;
      const isSameLanguage = own === undefined || languageId(own) === above.language.id;
      // What goes into a string is text, unless it is in a language of its own.
      if (context.kind !== "code" || !isSameLanguage) {
        yield this.#definition(used, CodeAbove.empty(languageId(isSameLanguage ? undefined : own)), "");
        continue;
      }
      const lead = text.slice(0, before.length + use.start);
      const after = yield this.#definition(used, above, lead);
      // Earlier uses on the line stay words, so that the line is read only once more.
      if (use === expanding.at(-1)?.use && after !== above)
        return after.continuedBy(text.slice(before.length + use.end));
    }
    return above.followedBy(text);
  }

  #judgeLine(piece: Piece, line: CodeLine, above: CodeAbove, before: string): JudgedLine {
    const names = (): Definitions["names"] => this.definitions().names;
    const isName = ({ looksLike, name }: Use): boolean =>
      looksLike !== "code" || names().find(name, piece.section) !== undefined;
    let text = before;
    let from = 0;
    for (const { start, end } of line.uses?.filter(isName) ?? []) {
      text += line.text.slice(from, start) + "x".repeat(end - start);
      from = end;
    }
    text += line.text.slice(from);

    const contextsIn = lazy(() => above.contextsIn(text));
    const judged: Omit<Expanding, "used">[] = [];
    for (const use of line.uses ?? []) {
      const context = lazy(() => contextsIn()(before.length + use.start));
      const { isUse, warning } = judge({ from: piece, line, use }, above.language, context, names);
      if (isUse) judged.push({ use, context: context() });
      if (!this.sections.has(piece.section)) continue;
      if (!isUse) this.text.add(use);
      if (warning) this.diagnostics.push(warning);
    }
    for (const at of this.sections.has(piece.section) && piece.section.rules.languageFeatures
      ? (line.escapes ?? [])
      : []) {
      const warning = needlessEscape(piece, line, at, () => contextsIn()(before.length + at));
      if (warning) this.diagnostics.push(warning);
    }
    return { text, judged };
  }
}

function hasMarks({ uses, escapes }: CodeLine): boolean {
  return uses !== undefined || escapes !== undefined;
}

/** Such a chunk needs no surroundings: in these languages only a forced use can put it inside a literal. */
function isReadByLexer({ chunk, section }: Piece): boolean {
  const language = languageNamed(section.language);
  const isOwn = chunk.language === undefined ? !chunk.target : languageId(chunk.language) === language.id;
  return language.literals !== undefined && (isOwn || !chunk.lines.some(hasMarks));
}
