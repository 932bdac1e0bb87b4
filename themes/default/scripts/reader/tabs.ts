// Turns labelled blocks into tabs. Choosing one chooses those with the same label, here and on later pages.
import { element, on, onEachVersion } from "./dom.ts";

const storageKey = "weave-tabs";
const mostRemembered = 20;
/** Labels, the latest first. */
let chosen: string[] = [];

const buttonsOf = (set: Element): HTMLElement[] => [...set.querySelectorAll<HTMLElement>(":scope > .tab-list > *")];
const panelsOf = (set: Element): HTMLElement[] => [...set.querySelectorAll<HTMLElement>(":scope > .tab")];
const labelOf = (panel: Element): string => panel.firstElementChild?.textContent ?? "";

export function enableTabs(): void {
  try {
    chosen = localStorage.getItem(storageKey)?.split("\n") ?? [];
  } catch {
    // A browser may refuse storage. The choice then lasts for this page.
  }
  onEachVersion(() => {
    for (const [number, set] of document.querySelectorAll(".tabs").entries()) addButtons(set, number);
    revealTarget();
  });
  addEventListener("hashchange", revealTarget);
  on("beforematch", ".tab", show);
  on("click", ".tab-list > *", choose);
  on("keydown", ".tab-list > *", (button, event) => {
    const buttons = [...(button.parentElement?.children ?? [])] as HTMLElement[];
    const at = buttons.indexOf(button);
    const index = { ArrowRight: (at + 1) % buttons.length, ArrowLeft: at - 1, Home: 0, End: -1 }[event.key];
    const next = index === undefined ? undefined : buttons.at(index);
    if (!next) return;
    event.preventDefault();
    next.focus();
    choose(next);
  });
}

function addButtons(set: Element, number: number): void {
  if (buttonsOf(set).length > 0) return;
  const panels = panelsOf(set);
  const buttons = panels.map((panel, at) => {
    const id = `tab:${number}:${at}`;
    Object.assign(panel, { id: `${id}:panel`, role: "tabpanel" }).setAttribute("aria-labelledby", id);
    const label = panel.firstElementChild?.cloneNode(true).childNodes ?? [];
    return element("button", { id, type: "button", role: "tab", "aria-controls": panel.id }, ...label);
  });
  set.prepend(element("div", { class: "tab-list", role: "tablist" }, ...buttons));
  const preferred = chosen.map((label) => panels.find((panel) => labelOf(panel) === label)).find(Boolean);
  const first = preferred ?? panels.find((panel) => "selected" in panel.dataset) ?? panels[0];
  if (first) show(first);
}

function show(panel: Element): void {
  const set = panel.parentElement;
  if (!set) return;
  const buttons = buttonsOf(set);
  for (const [at, each] of panelsOf(set).entries()) {
    const isShown = each === panel;
    if (isShown) each.removeAttribute("hidden");
    else each.setAttribute("hidden", "until-found");
    Object.assign(buttons[at] ?? {}, { ariaSelected: `${isShown}`, tabIndex: isShown ? 0 : -1 });
  }
}

function choose(button: HTMLElement): void {
  const label = button.textContent;
  const { top } = button.getBoundingClientRect();
  for (const panel of document.querySelectorAll(".tab")) if (labelOf(panel) === label) show(panel);
  // Two tabs of one set may have the same label.
  show(document.getElementById(`${button.id}:panel`) ?? button);
  // The tabs above may have changed height.
  scrollBy({ top: button.getBoundingClientRect().top - top, behavior: "instant" });
  chosen = [label, ...chosen.filter((other) => other !== label)].slice(0, mostRemembered);
  try {
    localStorage.setItem(storageKey, chosen.join("\n"));
  } catch {
    // As above.
  }
}

function revealTarget(): void {
  const target = document.querySelector(":target") ?? document.getElementById(location.hash.slice(1));
  for (let panel = target?.closest(".tab[hidden]"); panel; panel = panel.closest(".tab[hidden]")) {
    show(panel);
    target?.scrollIntoView();
  }
}
