// A short cut for the commonest text, whose only markup is code between single backticks.
import MarkdownIt, { type Token } from "markdown-it";
import type { SyntaxContext } from "./context.ts";

/** Code that CommonMark takes just as it is written. */
const simpleCode = /`[^` \n][^`\n]*`(?!`)/y;

/** The tokens that the inline rules would give, or nothing if it takes those rules to tell. */
export function plainPhrase(source: string, { markup, conventions }: SyntaxContext): Token[] | undefined {
  if ((conventions.chunkDelimiters || [""])[0].startsWith("`")) return undefined;
  const tokens: Token[] = [];
  for (let done = 0; done < source.length; ) {
    markup.lastIndex = done;
    const start = markup.exec(source)?.index ?? source.length;
    simpleCode.lastIndex = start;
    if (start < source.length && !simpleCode.test(source)) return undefined;
    if (start > done) tokens.push(tokenOf("text", "", source.slice(done, start)));
    if (start === source.length) break;
    done = simpleCode.lastIndex;
    const code = tokenOf("code_inline", "code", source.slice(start + 1, done - 1));
    code.markup = "`";
    code.map = [start, start];
    tokens.push(code);
  }
  return tokens;
}

function tokenOf(type: string, tag: string, content: string): Token {
  const token = new MarkdownIt.Token(type, tag, 0);
  token.content = content;
  return token;
}
