// Real dashes and ellipses, and which text markdown-it may curl the quotes of.
import type { Token } from "markdown-it";

/** Double quotes, then single. Any other language has those of English. */
const quotesByLanguages = {
  "de cs sk sl bg lt et is": "„“‚‘",
  "fr es it pt ca el nb no": "«»“”",
  "ru uk be": "«»„“",
  "pl hu ro hr": "„”‚’",
  "sv fi": "””’’",
};

const quotesByLanguage: ReadonlyMap<string, string> = new Map(
  Object.entries(quotesByLanguages).flatMap(([codes, quotes]) =>
    codes.split(" ").map((code) => [code, quotes] as const),
  ),
);

export function quotesOf(language = "en"): string {
  const code = language.toLowerCase() === "pt-br" ? "en" : language.toLowerCase().replace(/[-_].*/, "");
  return quotesByLanguage.get(code) ?? "“”‘’";
}

export const mayHavePunctuation = /["']|--|\.\.\./;

/** markdown-it's own rule would also change `(--flag)`, `i--`, `(c)` and `../`. */
function withDashes(text: string): string {
  if (!text.includes("--") && !text.includes("...")) return text;
  return text
    .replace(/(?<![-<|+=!])---(?![->|+=])/g, "—")
    .replace(/--(?:(?<=(?:^|\s)--)(?=\s|$)|(?<=(?<![\w-])[\p{L}\d]{1,40}--)(?=[\p{L}\d]{1,40}(?![\w-])))/gu, "–")
    .replace(/(?<![./])\.\.\.(?![./])/g, "…");
}

const verbatimTag = /^<(\/?)(?:code|kbd|samp|tt|var|pre)[\s>]/i;

/** Text that is an address or code becomes `text_special`, which no later rule changes. Other text keeps what was typed. */
export function setDashes(tokens: readonly Token[]): void {
  let verbatim = 0;
  for (let at = 0; at < tokens.length; at++) {
    const token = tokens[at] as Token;
    const slash = token.type === "html_inline" ? verbatimTag.exec(token.content)?.[1] : undefined;
    if (slash !== undefined) verbatim = Math.max(0, verbatim + (slash ? -1 : 1));
    if (token.type !== "text") continue;
    if (verbatim > 0 || `${tokens[at - 1]?.attrGet("href") ?? ""}`.endsWith(token.content)) token.type = "text_special";
    else {
      token.meta = { typed: token.content };
      token.content = withDashes(token.content);
    }
  }
}
