// Shows the definition of a chunk or an identifier while a link to it is hovered or focused.
import { t } from "../common/words.ts";
import { codeAt, piecesAt } from "./chunks.ts";
import { element, on } from "./dom.ts";
import { textNodesIn } from "./lines.ts";

const links = "main :is(a.chunk-use, pre a)";
/** Milliseconds. A pointer that is passing by opens nothing, and has time to cross into the preview. */
const patience = 200;
const gap = 8;
const tallest = 380;

let timer: number | undefined;
let wanted: HTMLElement | undefined;
let shown: HTMLElement | undefined;

export function enablePreviews(): void {
  on("pointerover", "*", (target, { pointerType }) => {
    const link = target.closest<HTMLElement>(links);
    if (pointerType === "touch") return;
    clearTimeout(timer);
    const staysOpen = shown?.contains(target) || (link ? link === wanted : wanted?.matches(":focus-visible"));
    if (!staysOpen) timer = setTimeout(() => (link ? show(link) : hide()), patience);
  });
  on("focusin", "*", (target) => {
    if (target.matches(`${links}:focus-visible`)) show(target);
    else if (!shown?.contains(target)) hide();
  });
  on("click", "a, button", hide);
  on("keydown", "*", (_, { key }) => key === "Escape" && hide());
  document.addEventListener("weave:updated", hide);
  addEventListener("scroll", () => wanted && shown && place(shown, wanted), { passive: true });
}

function hide(): void {
  clearTimeout(timer);
  shown?.remove();
  wanted?.removeAttribute("aria-details");
  shown = wanted = undefined;
}

async function show(link: HTMLElement): Promise<void> {
  hide();
  if (!(link instanceof HTMLAnchorElement)) return;
  wanted = link;
  const content = await (link.matches(".chunk-use") ? chunkPreview(link) : identifierPreview(link)).catch(() => []);
  if (wanted !== link || shown || content.length === 0) return;
  shown = element("aside", { class: "preview", id: "weave:preview", "aria-label": t("Definition") }, ...content);
  link.setAttribute("aria-details", shown.id);
  document.body.append(shown);
  place(shown, link);
  const definition = shown.querySelector("mark");
  definition?.closest("pre")?.scrollTo(0, definition.offsetTop - definition.offsetHeight * 2);
}

async function chunkPreview(link: HTMLAnchorElement): Promise<HTMLElement[]> {
  const pieces = await piecesAt(link.href);
  if (!pieces[0]) return [];
  const name = [...(pieces[0].name?.childNodes ?? [])];
  const title = element("span", { class: "chunk-title" }, "⟨", ...name, "⟩ ≡");
  const header = element("div", { class: "chunk-header" }, title);
  if (pieces.length > 1) header.append(" ", element("i", {}, `in ${pieces.length} parts`));
  return [header, listing(pieces.map(({ code }) => code))];
}

async function identifierPreview(link: HTMLAnchorElement): Promise<HTMLElement[]> {
  const code = await codeAt(link.href);
  if (code.length === 0) return [];
  const whole = listing(code);
  markDefinition(whole, link.textContent);
  return [whole];
}

function listing(pieces: readonly HTMLElement[]): HTMLElement {
  const code = element("code");
  for (const piece of pieces) code.append(piece);
  return element("pre", { tabindex: "0" }, code);
}

/** Every mention of a name is a link but the one that defines it. */
function markDefinition(code: HTMLElement, name: string): void {
  const wholeWord = new RegExp(`(?<![\\w$])${name.replace(/[$.*+?^()[\]{}|\\]/g, "\\$&")}(?![\\w$])`);
  for (const text of textNodesIn(code)) {
    const start = text.parentElement?.closest("a, .c, .s") ? -1 : text.data.search(wholeWord);
    if (start < 0) continue;
    const range = new Range();
    range.setStart(text, start);
    range.setEnd(text, start + name.length);
    range.surroundContents(element("mark"));
    return;
  }
}

/** Under the link if it fits, otherwise on the side with more room. */
function place(preview: HTMLElement, link: Element): void {
  const { top, bottom, left } = link.getBoundingClientRect();
  const { clientWidth, clientHeight } = document.documentElement;
  const roomBelow = clientHeight - bottom - 2 * gap;
  const roomAbove = top - 2 * gap;
  preview.style.maxHeight = `${Math.min(tallest, Math.max(roomBelow, roomAbove))}px`;
  const { offsetWidth, offsetHeight } = preview;
  preview.style.top = `${offsetHeight <= Math.ceil(roomBelow) ? bottom + gap : top - gap - offsetHeight}px`;
  preview.style.left = `${Math.max(gap, Math.min(left - 2 * gap, clientWidth - offsetWidth - gap))}px`;
}
