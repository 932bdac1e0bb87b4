// Opens search from its button, from `/` and from Ctrl-K.

import { loadData } from "../common/data.ts";
import type { OpenSearch, Search } from "../search/contract.ts";
import { isTyping, on } from "./dom.ts";
import { SearchDialog } from "./search-dialog.ts";

/** `script` is the element that loaded us, which says where the site's top and its search data are. */
export function enableSearch({ src, dataset }: HTMLScriptElement): void {
  const source = {
    root: new URL(dataset.root || ".", location.href),
    list: new URL(dataset.search ?? "", location.href),
  };
  const loadEngine = async (): Promise<Search> => (await loadData<OpenSearch>(new URL("search.js", src)))(source);

  let dialog: SearchDialog | undefined;
  const open = (): void => {
    dialog ??= new SearchDialog(loadEngine);
    dialog.open();
  };
  document.addEventListener("weave:updated", () => {
    dialog?.discard();
    dialog = undefined;
  });
  on("click", ".open-search", open);
  on("keydown", "*", (_, event) => {
    const isCommand = event.ctrlKey || event.metaKey;
    if (isCommand ? event.key !== "k" : event.key !== "/" || isTyping(event)) return;
    event.preventDefault();
    open();
  });
}
