// Bare addresses, as GitHub links them: `https://example.org`, `www.example.org` and `name@example.org`.
import type { StateInline } from "markdown-it";
import { type InlineRule, matchHere } from "./context.ts";

const url = /(?<![\w/.@-])(?:(?:https?|ftp):\/\/|www\.)[\p{L}\p{N}][^\s<>`"]*/uy;
const mailDomain = /@(?:[A-Za-z\d-]+\.)+[A-Za-z]{2,}(?![\w-]|:\w)/y;
const mailbox = /(?<![\w.+/:-])[\w.+-]+$/;
const longestMailbox = 64;

const count = (text: string, character: string): number => text.split(character).length - 1;

/** The address that starts at an offset, without the punctuation of the sentence round it. */
export function urlAt(text: string, offset: number): string | undefined {
  url.lastIndex = offset;
  const found = url.exec(text)?.[0];
  if (found === undefined) return undefined;
  let unopened = count(found, ")") - count(found, "(");
  let end = found.length;
  for (; ; end--) {
    const last = found.charAt(end - 1);
    if (last === ")" ? unopened-- <= 0 : !"?!.,:;*_~']’”".includes(last)) return found.slice(0, end);
  }
}

export function hrefOfUrl(found: string): string {
  return found.startsWith("www.") ? `http://${found}` : found;
}

function pushAddress(state: StateInline, href: string, shown: string): void {
  state.push("link_open", "a", 1).attrSet("href", href);
  state.pending = shown;
  state.push("link_close", "a", -1);
}

export const bareUrl: InlineRule = (state, silent) => {
  const found = silent || state.linkLevel > 0 ? undefined : urlAt(state.src, state.pos);
  if (found === undefined) return false;
  pushAddress(state, hrefOfUrl(found), found);
  state.pos += found.length;
  return true;
};

export const bareEmail: InlineRule = (state, silent) => {
  const domain = silent || state.linkLevel > 0 ? undefined : matchHere(state, mailDomain)?.[0];
  const name = domain && mailbox.exec(state.src.slice(Math.max(0, state.pos - longestMailbox), state.pos))?.[0];
  if (!name || !state.pending.endsWith(name)) return false;
  state.pending = state.pending.slice(0, -name.length);
  pushAddress(state, `mailto:${name}${domain}`, name + domain);
  state.pos += domain.length;
  return true;
};
