// What the rows of several languages share.
import { quoteForRegExp } from "../../model/text.ts";
import type { Comments, ConstantForm, LineDirective, LiteralForm, Quote } from "../language.ts";

export const slashComments: Comments = { line: "//", block: ["/*", "*/"] };
export const hashComments: Comments = { line: "#" };

export const bracelessBranch = /^[\s}]*(?:else|(?:else +)?(?:if|for|while) *\(.*\)) *$/;

export const doubleQuote: Quote = { mark: '"', special: "" };
export const singleQuote: Quote = { mark: "'", special: "" };

/** From templates in which NAME, VALUE and PARAMETERS stand for the parts. */
export function constantForm(plain: string, withParameters?: string): ConstantForm {
  return (name, value, parameters) =>
    (parameters === undefined ? plain : withParameters)?.replace(/NAME|VALUE|PARAMETERS/g, (part) =>
      part === "NAME" ? name : part === "VALUE" ? value : (parameters ?? "").slice(1, -1),
    );
}

/** `#line`, for compilers that know no escapes in its path. */
export const hashLine: LineDirective = {
  quote: (path) => `"${path.replace(/["\p{Cc}\u2028\u2029]/gu, "_")}"`,
  write: (line, path) => `#line ${line} ${path}`,
};

export function through(close: string): RegExp {
  return new RegExp(`.*?${quoteForRegExp(close)}`, "sy");
}

export function literalForm(kind: LiteralForm["kind"], open: RegExp, rest: RegExp): LiteralForm {
  return { kind, open, rest: () => rest, multiline: false, close: undefined };
}

/** One that runs on, over any number of lines, to the first `close`. */
export function blockForm(kind: LiteralForm["kind"], open: RegExp, close: string): LiteralForm {
  const rest = through(close);
  return { kind, open, rest: () => rest, multiline: true, close };
}

/** For a literal that is all matched by its opening. */
export const nothingMore = /(?:)/y;
