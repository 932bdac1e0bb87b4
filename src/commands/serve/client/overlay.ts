// Shows errors over the last good page.
import type { Problem } from "../protocol.ts";

const styles = `
  :host { all: initial; position: fixed; inset: 0; z-index: 2147483647; display: grid; place-items: start center;
    padding: 8vh 1rem; overflow: auto; background: #0009 }
  section { box-sizing: border-box; width: min(56rem, 100%); padding: 1.25rem 1.5rem; border-top: 4px solid #ff7b72;
    border-radius: 6px; background: #1c1b1a; color: #eeeae3; font: 14px/1.55 ui-monospace, Menlo, Consolas, monospace }
  article + article { margin-top: 1.25rem; padding-top: 1.25rem; border-top: 1px solid #45423e }
  p, pre { margin: 0 0 .4rem; font: inherit; white-space: pre-wrap; overflow-wrap: anywhere; tab-size: 4 }
  .place { color: #8ecbff }
  .message { color: #ffa198; font-weight: 600 }
  .excerpt { padding: .5rem .75rem; border-radius: 4px; background: #2b2927 }
  .hint { color: #c4beb4 }
  mark { background: none; color: inherit; text-decoration: underline wavy #ff7b72; text-underline-offset: .25em }
  button { float: right; padding: .1rem .6rem; border: 1px solid #6b665f; border-radius: 4px; background: none;
    color: inherit; font: inherit; cursor: pointer }`;

let overlay: HTMLElement | undefined;
let lastShown = "[]";

addEventListener("keydown", ({ key }) => {
  if (key === "Escape") overlay?.remove();
});

/** An overlay that the reader has closed stays closed until the errors change. */
export function showProblems(problems: readonly Problem[]): void {
  if (JSON.stringify(problems) === lastShown) return;
  lastShown = JSON.stringify(problems);
  overlay?.remove();
  if (problems.length === 0) return;
  const close = element("button", "", "Close");
  close.addEventListener("click", () => overlay?.remove());
  const panel = element("section", "", close, ...problems.map(describe));
  panel.setAttribute("role", "alert");
  overlay = document.createElement("weave-errors");
  overlay.attachShadow({ mode: "open" }).append(element("style", "", styles), panel);
  // Outside the body, which updates rewrite.
  document.documentElement.append(overlay);
}

function describe({ place, message, excerpt, column = 1, hint }: Problem): HTMLElement {
  const article = element("article", "");
  if (place) article.append(element("p", "place", place));
  article.append(element("p", "message", message));
  if (excerpt) {
    const marked = element("mark", "", excerpt.slice(column - 1));
    article.append(element("pre", "excerpt", excerpt.slice(0, column - 1), marked));
  }
  if (hint) article.append(element("pre", "hint", hint));
  return article;
}

function element(tag: string, className: string, ...children: (Node | string)[]): HTMLElement {
  const made = Object.assign(document.createElement(tag), { className });
  made.append(...children);
  return made;
}
