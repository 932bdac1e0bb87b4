// Keeps the menus in step with the reader, and turns the page with the arrow keys.
import { isTyping, on, onEachVersion } from "./dom.ts";

const relations = new Map([
  ["ArrowLeft", "prev"],
  ["ArrowRight", "next"],
]);

export function enableNavigation(): void {
  on("keydown", "*", turnPage);
  on("click", ":popover-open a", (link) => link.closest<HTMLElement>("[popover]")?.hidePopover());
  const sidebar = (): Element | null => document.querySelector(".sidebar");
  showCurrent(sidebar());
  document.addEventListener("toggle", ({ target }) => target === sidebar() && showCurrent(sidebar()), true);
  onEachVersion(markOutline);
  addEventListener("scroll", markOutline, { passive: true });
}

function turnPage(target: HTMLElement, event: KeyboardEvent): void {
  const relation = relations.get(event.key);
  const isModified = event.altKey || event.ctrlKey || event.metaKey || event.shiftKey;
  if (!relation || isModified || event.repeat || event.defaultPrevented || isTyping(event)) return;
  if (target.closest("dialog, audio, video") || scrollsSideways(target) || (visualViewport?.scale ?? 1) > 1) return;
  document.querySelector<HTMLElement>(`.pager [rel="${relation}"]`)?.click();
}

function scrollsSideways(target: Element): boolean {
  for (let box: Element | null = target; box; box = box.parentElement) {
    if (box.scrollWidth > box.clientWidth && getComputedStyle(box).overflowX === "auto") return true;
  }
  return false;
}

/** Scrolls the menu alone, and only if it has to. */
function showCurrent(menu: Element | null): void {
  const current = menu?.querySelector("[aria-current]")?.getBoundingClientRect();
  if (!menu || !current) return;
  const { top, bottom, height } = menu.getBoundingClientRect();
  if (current.top < top || current.bottom > bottom) menu.scrollTop += current.top - top - height / 2;
}

/** The current heading is the last one above a line near the top of the window, or the last of all at the end. */
function markOutline(): void {
  const outline = document.querySelector(".outline");
  if (!outline) return;
  const isAtEnd = scrollY > 0 && scrollY + innerHeight >= document.documentElement.scrollHeight - 1;
  const line = isAtEnd ? innerHeight : innerHeight / 4;
  const current = [...outline.querySelectorAll("a")].findLast((link) => {
    const heading = document.getElementById(decodeURIComponent(link.hash.slice(1)));
    return heading && heading.getBoundingClientRect().top < line;
  });
  const former = outline.querySelector("[aria-current]");
  if (current === former) return;
  former?.removeAttribute("aria-current");
  current?.setAttribute("aria-current", "location");
  showCurrent(outline);
}
