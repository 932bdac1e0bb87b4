// Small helpers for making elements and hearing from them.

/** Strings among the children are text, never markup. */
export function element<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  attributes: Readonly<Record<string, string>> = {},
  ...children: readonly (Node | string)[]
): HTMLElementTagNameMap[Tag] {
  const made = document.createElement(tag);
  for (const [name, value] of Object.entries(attributes)) made.setAttribute(name, value);
  made.append(...children);
  return made;
}

export function iconButton(kind: string, label: string): HTMLButtonElement {
  return element("button", { type: "button", class: `icon-button ${kind}`, "aria-label": label, title: label });
}

/** Listens on the document, so that it also hears from elements that arrive later. */
export function on<Type extends keyof DocumentEventMap>(
  type: Type,
  selector: string,
  handle: (target: HTMLElement, event: DocumentEventMap[Type]) => void,
): void {
  document.addEventListener(type, (event) => {
    const target = event.target instanceof Element && event.target.closest<HTMLElement>(selector);
    if (target) handle(target, event);
  });
}

/** Runs now, and again whenever `weave serve` has replaced the page's content. */
export function onEachVersion(run: () => void): void {
  run();
  document.addEventListener("weave:updated", run);
}

/** For a moment after a dialog closes, its field may still have the focus. */
export function isTyping({ target }: KeyboardEvent): boolean {
  if (!(target instanceof HTMLElement) || target.closest("dialog:not([open])")) return false;
  return target.isContentEditable || target.matches("input, textarea, select");
}
