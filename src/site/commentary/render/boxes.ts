// Admonitions, tabs and divisions.
import { escapeText } from "../../html.ts";
import type { Renderer } from "./writer.ts";

export const alert: Renderer = async (token, out) => {
  const { info: tone, markup: fold, content } = token;
  const folds = fold === "open" || fold === "closed";
  const text = token.meta?.isUntitled ? out.page.t(content) : content;
  const title = await (folds ? out.page.label(text, out.at(token)) : out.page.inline(text, out.at(token), true));
  if (folds) {
    const start = `<details class="alert alert-${tone}"${fold === "open" ? " open" : ""}>`;
    out.open("details", `${start}<summary class="alert-title">${title.html}</summary>`, "</details>\n");
  } else {
    const heading = title.html && `<p class="alert-title">${title.html}</p>`;
    out.open("div", `<div class="alert alert-${tone}" role="note">${heading}`, "</div>\n");
  }
  out.text += `${title.text} `;
};

/** Without the theme's script, each tab stands under its label. */
export const tabs: Renderer = (_token, out) => out.open("div", '<div class="tabs">', "</div>\n");

export const tab: Renderer = async (token, out) => {
  const label = await out.page.label(token.content, out.at(token));
  const start = `<div class="tab"${token.info === "selected" ? " data-selected" : ""}>`;
  out.open("div", `${start}<p class="tab-label">${label.html.trim() || "…"}</p>`, "</div>\n");
  out.text += `${label.text} `;
};

export const division: Renderer = (token, out) => {
  if (token.info) out.open("div", `<div class="${token.info}">`, "</div>\n");
  else out.open("", "", "");
};

export const apiDirective: Renderer = (token, out) => {
  out.html += `<p class="api-name"><code>${escapeText(token.content)}</code></p>\n`;
  out.text += `${token.content} `;
  out.leaveOut("the docstrings that ::: asks for", out.at(token));
};
