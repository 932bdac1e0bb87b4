// VitePress' code groups: each fence in one is a tab, labelled by its title or else its language.
import MarkdownIt, { type Token } from "markdown-it";
import { escapeInline } from "../../../../prose/markdown.ts";
import { extractOf } from "../../fences/extract.ts";

function marker(type: string, nesting: -1 | 1, fields: Partial<Token> = {}): Token {
  return Object.assign(new MarkdownIt.Token(type, "", nesting), { block: true }, fields);
}

/** Waits until files are included, since a file's name is its label. What follows a fence stays in its tab. */
export function withCodeGroupsAsTabs(tokens: readonly Token[]): readonly Token[] {
  if (!tokens.some(({ type }) => type === "code_group_open")) return tokens;
  const result: Token[] = [];
  const groups: { readonly level: number; hasTab: boolean }[] = [];
  for (const token of tokens) {
    const group = groups.at(-1);
    if (token.type === "code_group_open") groups.push({ level: token.level + 1, hasTab: false });
    else if (token.type === "code_group_close") {
      if (groups.pop()?.hasTab) result.push(marker("tab_close", -1), marker("tabs_close", -1));
    } else if (token.type === "fence" && token.level === group?.level) {
      const { title, fileName, language } = extractOf(token);
      const content = escapeInline(title ?? fileName ?? language ?? "text");
      token.meta = { ...token.meta, title: undefined };
      result.push(group.hasTab ? marker("tab_close", -1) : marker("tabs_open", 1));
      result.push(marker("tab_open", 1, { content, map: token.map }), token);
      group.hasTab = true;
    } else result.push(token);
  }
  return result;
}
