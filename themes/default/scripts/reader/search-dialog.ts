// The search dialog. It takes typing at once, while the engine and its index are still on their way.
import { t } from "../common/words.ts";
import type { Marked, Result, Search } from "../search/contract.ts";
import { element, iconButton } from "./dom.ts";

const prompt = t("Search prose, code and file names");
const steps = new Map([
  ["ArrowDown", 1],
  ["ArrowUp", -1],
]);

export class SearchDialog {
  readonly #input = element("input", {
    role: "combobox",
    "aria-label": prompt,
    "aria-controls": "weave:results",
    "aria-expanded": "false",
    placeholder: t("Search"),
    autocomplete: "off",
    autocapitalize: "off",
    spellcheck: "false",
    enterkeyhint: "go",
  });
  readonly #list = element("div", {
    class: "search-results",
    id: "weave:results",
    role: "listbox",
    "aria-label": t("Results"),
    hidden: "",
  });
  readonly #status = element("p", { class: "search-status", role: "status" });
  readonly #dialog = element("dialog", { class: "search", "aria-label": t("Search") });
  readonly #loadEngine: () => Promise<Search>;
  #search?: Search;
  #state: "idle" | "loading" | "ready" | "failed" = "idle";
  #pendingUpdate?: number;

  constructor(loadEngine: () => Promise<Search>) {
    this.#loadEngine = loadEngine;
    const field = element("div", { class: "search-field" }, this.#input, iconButton("", t("Close")));
    this.#dialog.append(field, this.#list, this.#status);
    this.#input.addEventListener("input", () => this.#update());
    this.#dialog.addEventListener("keydown", (event) => this.#onKey(event));
    this.#list.addEventListener("pointermove", ({ target }) => this.#select((target as Element).closest("a")));
    this.#dialog.addEventListener("click", ({ target }) => {
      // A click on the backdrop counts as one on the dialog itself.
      if (target === this.#dialog || (target as Element).closest("a, button")) this.#dialog.close();
    });
  }

  open(): void {
    if (!this.#dialog.isConnected) document.body.append(this.#dialog);
    if (!this.#dialog.open) this.#dialog.showModal();
    this.#input.select();
    if (this.#state === "idle" || this.#state === "failed") this.#load();
  }

  discard(): void {
    this.#dialog.remove();
  }

  async #load(): Promise<void> {
    this.#state = "loading";
    this.#update();
    try {
      this.#search = await this.#loadEngine();
      await this.#search.load(() => {
        this.#pendingUpdate ??= setTimeout(() => this.#update(true), 400);
      });
      this.#state = "ready";
    } catch {
      this.#state = "failed";
    }
    this.#update(true);
  }

  /** As more of the site is indexed, a result that the reader has moved to stays selected. */
  #update(keepSelection = false): void {
    clearTimeout(this.#pendingUpdate);
    this.#pendingUpdate = undefined;
    const chosen = keepSelection && this.#selected()?.previousElementSibling ? this.#selected()?.href : undefined;
    const { results = [], total = 0 } = this.#search?.find(this.#input.value) ?? {};
    const options = results.map(optionFor);
    this.#list.replaceChildren(...options);
    this.#list.hidden = total === 0;
    this.#input.ariaExpanded = String(total > 0);
    this.#input.removeAttribute("aria-activedescendant");
    this.#select(options.find(({ href }) => href === chosen) ?? options[0]);
    this.#selected()?.scrollIntoView({ block: "nearest" });
    this.#status.textContent = this.#summary(results.length, total);
  }

  #summary(shown: number, total: number): string {
    if (this.#state === "failed") return t("The search index could not be loaded.");
    if (this.#state === "loading") return t("Reading the site…");
    if (this.#input.value.trim() === "") return `${prompt}.`;
    if (total === 0) return t("Nothing matches.");
    if (shown < total) return t("The best {shown} of {count} results", { shown, count: total });
    return total === 1 ? t("1 result") : t("{count} results", { count: total });
  }

  #onKey(event: KeyboardEvent): void {
    const step = steps.get(event.key);
    if (event.isComposing || (!step && (event.key !== "Enter" || event.target !== this.#input))) return;
    event.preventDefault();
    if (step) this.#move(step);
    else this.#selected()?.click();
  }

  #move(step: number): void {
    const selected = this.#selected();
    const options = [...this.#list.children];
    this.#select(options.at(((selected ? options.indexOf(selected) : 0) + step) % options.length));
    this.#selected()?.scrollIntoView({ block: "nearest" });
    this.#input.focus();
  }

  #selected(): HTMLAnchorElement | null {
    return this.#list.querySelector('[aria-selected="true"]');
  }

  #select(option: Element | null | undefined): void {
    if (!option) return;
    this.#selected()?.setAttribute("aria-selected", "false");
    option.ariaSelected = "true";
    this.#input.setAttribute("aria-activedescendant", option.id);
  }
}

function optionFor(
  { href, place, title, titleIsCode, excerpt, excerptIsCode }: Result,
  index: number,
): HTMLAnchorElement {
  return element(
    "a",
    { href, role: "option", id: `weave:result-${index}`, "aria-selected": "false" },
    element("small", {}, place),
    element("strong", titleIsCode ? { class: "identifier" } : {}, ...nodesFor(title)),
    element("p", excerptIsCode ? { class: "code" } : {}, ...nodesFor(excerpt)),
  );
}

function nodesFor(text: Marked): (Node | string)[] {
  return text.map((stretch, index) => (index % 2 ? element("mark", {}, stretch) : stretch));
}
