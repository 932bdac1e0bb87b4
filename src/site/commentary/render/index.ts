// Writes tokens as HTML. markdown-it's own renderer cannot wait for a grammar to load.
import type { Token } from "markdown-it";
import { escapeText } from "../../html.ts";
import { anchor, carousel, heading, paragraph, slide, table, task } from "./blocks.ts";
import { alert, apiDirective, division, tab, tabs } from "./boxes.ts";
import { extract } from "./extracts.ts";
import { footnoteCue } from "./footnotes.ts";
import { image } from "./images.ts";
import { chunkLink, link, reference, referenceWithText, sectionLink } from "./links.ts";
import { maths } from "./maths.ts";
import { rawHtml } from "./raw-html.ts";
import { type HtmlWriter, type Renderer, startTag } from "./writer.ts";

const text: Renderer = (token, out) => out.write(token.content);

const code: Renderer = (token, out) => {
  // MkDocs' `#!python print()` asks for colours, which code within a sentence never has here.
  const content = token.content.startsWith("#!") ? token.content.replace(/^#![a-z]+ (?=\S)/, "") : token.content;
  out.html += `<${token.tag}>${escapeText(content)}</${token.tag}>`;
  out.text += content;
};

/** Any token that is just its tag. */
const element: Renderer = (token, out, next) => {
  // An empty heading cell tells a screen reader nothing.
  const name = token.tag === "th" && !next?.content ? "td" : token.tag;
  const start = token.attrs ? startTag(name, Object.fromEntries(token.attrs)) : `<${name}>`;
  if (token.nesting === 1) out.open(name, start);
  else if (name) {
    out.html += start;
    out.write("\n");
  }
};

const renderers: ReadonlyMap<string, Renderer> = new Map<string, Renderer>([
  ["text", text],
  ["text_special", text],
  ["softbreak", (_token, out) => out.write("\n")],
  ["code_inline", code],
  ["key", code],
  ["anchor", anchor],
  ["link_open", link],
  ["section_link_open", sectionLink],
  ["reference_open", referenceWithText],
  ["reference", reference],
  ["chunk_name", chunkLink],
  ["footnote_cue", footnoteCue],
  ["image", image],
  ["maths", maths],
  ["html_inline", rawHtml],
  ["html_block", rawHtml],
  ["paragraph_open", paragraph],
  ["heading_open", heading],
  ["fence", extract],
  ["code_block", extract],
  ["table_open", table],
  ["task_open", task],
  ["alert_open", alert],
  ["tabs_open", tabs],
  ["tab_open", tab],
  ["division_open", division],
  ["api_directive", apiDirective],
  ["carousel_open", carousel],
  ["slide_open", slide],
]);

export async function writeTokens(tokens: readonly Token[], out: HtmlWriter): Promise<void> {
  for (let index = 0; index < tokens.length; index++) {
    const token = tokens[index] as Token;
    if (token.block) out.locator.enterBlock(token);
    if (token.type !== "inline") {
      const writing = writeToken(token, out, tokens[index + 1]);
      if (writing) await writing;
      continue;
    }
    const children = token.children ?? [];
    for (let at = 0; at < children.length; at++) {
      const writing = writeToken(children[at] as Token, out, children[at + 1]);
      if (writing) await writing;
    }
    out.text += " ";
  }
}

const writeToken: Renderer = (token, out, next) => {
  if (token.nesting === -1) return out.close();
  if (token.block && token.type !== "html_block") out.html += out.elements.makeRoomForBlock();
  return (renderers.get(token.type) ?? element)(token, out, next);
};
