// Writes a formula, or its source with a warning if it cannot be typeset.
import type { Position } from "../../../model/diagnostic.ts";
import { escapeText } from "../../html.ts";
import type { HtmlWriter, Renderer } from "./writer.ts";

export function writeMaths(tex: string, display: boolean, out: HtmlWriter, at: Position): void {
  const result = out.page.maths.typeset(tex, display);
  out.text += tex;
  if ("html" in result) {
    out.html += display ? `<span class="maths-display" tabindex="0">${result.html}</span>` : result.html;
    return;
  }
  const marker = display ? "$$" : "$";
  out.html += `<code class="maths-error">${escapeText(marker + tex + marker)}</code>`;
  if (result.isRepeat) return;
  out.page.host.warn(`cannot typeset this maths: ${result.problem}`, at, "for a plain dollar sign, write \\$");
}

export const maths: Renderer = (token, out) => writeMaths(token.content, token.markup === "$$", out, out.at(token));
