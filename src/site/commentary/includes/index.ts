// Puts what directives include in their place: prose before it is parsed, and code afterwards, so that no backtick in
// a file can end the fence round it.
import { basename } from "node:path";
import type { Token } from "markdown-it";
import { languageOfFile } from "../../../languages/index.ts";
import type { LinePosition, Position } from "../../../model/diagnostic.ts";
import { limits } from "../../../model/limits.ts";
import { countPieces } from "../../../model/markup-pieces.ts";
import { joinLines, type NumberedText } from "../../../model/text.ts";
import type { Commentary } from "../../../model/web.ts";
import { scanFences, splitLines } from "../../../notations/common/fences.ts";
import { frontMatterOf } from "../../../notations/common/front-matter.ts";
import { readFenceInfo } from "../fences/info.ts";
import type { CommentaryHost, Quotation } from "../host.ts";
import { Locator } from "../render/locator.ts";
import { type Directive, findDirective, mayHaveDirective, readCodeDirective, withoutEscapes } from "./directives.ts";
import { select, withoutSharedMargin, withRestHidden } from "./select.ts";

type PlacedLine = NumberedText & { readonly file: string };
type Found = Quotation & { readonly lines: readonly NumberedText[] };

const snippetList = /^\s*-{1,9}8<-{1,9}\s*$/;

/** MkDocs takes a list of files between two lines of `--8<--`. One such line alone is just a pair of scissors. */
function withListsSpeltOut(lines: readonly PlacedLine[], fenced: ReadonlySet<unknown>): PlacedLine[] {
  let left = lines.filter((each) => !fenced.has(each) && snippetList.test(each.text)).length;
  let inList = false;
  return lines.flatMap((each) => {
    const name = each.text.trim();
    if (fenced.has(each)) return each;
    if (snippetList.test(name) && (inList || left >= 2)) {
      inList = !inList;
      left--;
      return [];
    }
    if (!inList || name === "") return each;
    return name.startsWith(";") ? [] : { ...each, text: each.text.replace(name, () => `--8<-- "${name}"`) };
  });
}

/** One page's includes, which share a limit. */
export class Includes {
  readonly #host: Pick<CommentaryHost, "quote" | "warn">;
  #count = 0;
  #size = 0;
  #pieces = 0;
  #isFull = false;

  constructor(host: Pick<CommentaryHost, "quote" | "warn">) {
    this.#host = host;
  }

  /** The same commentary with the files that its prose includes, and landmarks that say where each line is from. */
  inProse(source: Commentary): Commentary {
    const { text, position } = source;
    if (source.landmarks || !mayHaveDirective.test(text)) return source;
    const written = text.split("\n").map((each, at) => ({ text: each, file: position.file, line: position.line + at }));
    const lines = this.#inLines(written, [position.file], false);
    if (lines.length === written.length && lines.every((each, at) => each === written[at])) return source;
    const landmarks = lines.flatMap(({ file, line }, row) => {
      const above = lines[row - 1] ?? { file: position.file, line: position.line - 1 };
      return above.file === file && above.line + 1 === line ? [] : { row, column: 0, file, line };
    });
    return { ...source, text: joinLines(lines), landmarks };
  }

  /** Fills in fences, and makes a fence of each `code_directive`. */
  inCode(tokens: readonly Token[], { text, position, landmarks }: Commentary): void {
    const locator = new Locator(text, position, landmarks);
    for (const token of tokens) {
      const isDirective = token.type === "code_directive";
      if (!isDirective && !(token.type === "fence" && mayHaveDirective.test(token.content))) continue;
      locator.enterBlock(token);
      const { file, line = 0 } = locator.positionOf(token);
      if (isDirective) this.#makeFence(token, { file, line });
      else {
        const written = splitLines(token.content).map((each, at) => ({ text: each, file, line: line + 1 + at }));
        token.content = this.#inLines(written, [file], true).reduce((code, each) => `${code}${each.text}\n`, "");
      }
    }
  }

  #makeFence(token: Token, at: LinePosition): void {
    const directive = readCodeDirective(token.content);
    const found = directive && this.#find(directive, at);
    Object.assign(token, { type: "fence", info: "text" });
    if (!found) return;
    const { file, href } = found;
    const info = directive.fence ?? "";
    const asked = readFenceInfo(info);
    const title = asked.title ?? found.title;
    const named = token.content.startsWith("<<<") ? asked.language : undefined;
    const language = named ?? found.language ?? languageOfFile(file)?.id ?? /\.([a-z\d]+)$/i.exec(file)?.[1] ?? "text";
    const hides = token.content.includes("#playground");
    token.info = info;
    token.content = withoutSharedMargin(found.lines).join("\n");
    token.meta = { language, fileName: basename(file), hidingPrefix: hides ? "#" : undefined, title, href };
  }

  /** `within` has the files that are being included, from the page's own inwards. */
  #inLines(written: readonly PlacedLine[], within: readonly string[], isCode: boolean): PlacedLine[] {
    const fences = isCode ? [] : scanFences({ text: joinLines(written), firstLine: 0 }, { anyIndent: true });
    const fenced = new Set(fences.flatMap(({ lines }) => lines.map(({ line }) => written[line])));
    return withListsSpeltOut(written, fenced).flatMap((each) =>
      fenced.has(each) ? each : this.#inLine(each, within, isCode),
    );
  }

  #inLine(written: PlacedLine, within: readonly string[], isCode: boolean): PlacedLine[] {
    const lines: PlacedLine[] = [];
    const shown = (text: string): string => (isCode ? withoutEscapes(text) : text);
    let current = { ...written, text: "" };
    let rest = written.text;
    for (let found = findDirective(rest); found; found = findDirective(rest)) {
      const { directive, start, end } = found;
      const before = written.text.slice(0, written.text.length - rest.length + start);
      const isText = !isCode && (directive.fence !== undefined || before.split("`").length % 2 === 0);
      const included = isText ? undefined : this.#included(directive, written, within, isCode);
      current.text += shown(rest.slice(0, included ? start : end));
      rest = rest.slice(end);
      // Each line gets the indent of the directive, and the marks of any quotation that it is in.
      const margin = /^[\s>]*(?:(?:[-*+]|\d{1,9}\.) +)?$/.test(before) ? before.replace(/[^\s>]/g, " ") : "";
      for (const [at, each] of included?.entries() ?? []) {
        if (at > 0) lines.push(current);
        current =
          at > 0 || margin === before
            ? { ...each, text: (at > 0 ? margin : current.text) + each.text }
            : { ...current, text: current.text + each.text };
      }
    }
    current.text += shown(rest);
    return lines.length === 0 && current.text === written.text ? [written] : [...lines, current];
  }

  #included(
    directive: Directive,
    at: PlacedLine,
    within: readonly string[],
    isCode: boolean,
  ): PlacedLine[] | undefined {
    const position = { file: at.file, line: at.line };
    const found = this.#find(directive, position, !isCode);
    if (!found) return undefined;
    const { file } = found;
    const lines = found.lines.map((each) => ({ ...each, file }));
    if (isCode) return lines;
    const isWhole = directive.region === undefined && directive.ranges === undefined;
    if (isWhole && within.includes(file)) return this.#refuse(`"${directive.name}" includes itself`, position);
    if (within.length <= limits.includeDepth) return this.#inLines(lines, [...within, file], false);
    return this.#refuse(`includes are nested over ${limits.includeDepth} deep`, position);
  }

  #find(directive: Directive, at: Position, asProse = false): Found | undefined {
    const { kind, name } = directive;
    if (this.#isFull) return undefined;
    this.#isFull = ++this.#count > limits.includedFiles || this.#size > limits.includedSize;
    if (this.#isFull) {
      return this.#refuse("this page has reached the limit on what it may include", at);
    }
    const quotation = this.#host.quote({ kind, name }, at);
    if (!quotation) return undefined;
    this.#size += quotation.text.length;
    const all = splitLines(quotation.text).map((text, index) => ({ text, line: index + 1 }));
    const chosen = select(all, directive, /\.(?:md|markdown)$/i.test(name));
    if (typeof chosen === "string") return this.#refuse(`"${name}" ${chosen}`, at);
    if (asProse) this.#pieces += countPieces(joinLines(chosen));
    this.#isFull = this.#pieces > limits.includedPieces;
    if (this.#isFull) return this.#refuse("this page has reached the limit on the markup that it may include", at);
    const head = asProse ? frontMatterOf(quotation.text).length : 0;
    const unshown = new Set(quotation.unshown);
    return {
      ...quotation,
      lines: directive.hidesRest
        ? withRestHidden(all, chosen)
        : chosen.filter(({ line }) => line > head && !unshown.has(line)),
    };
  }

  #refuse(problem: string, at: Position): undefined {
    this.#host.warn(`nothing is included: ${problem}`, at);
    return undefined;
  }
}
