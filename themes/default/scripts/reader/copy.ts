// Gives each block of code a button that copies it as it is shown.
import { t } from "../common/words.ts";
import { element, iconButton, on, onEachVersion } from "./dom.ts";

const label = t("Copy the code");
const confirmationTime = 1500;

export function enableCopying(): void {
  onEachVersion(() => {
    for (const block of document.querySelectorAll(".paragraph pre:not(.run-output), .listing")) {
      if (block.previousElementSibling?.matches(".copy-holder")) continue;
      block.before(element("div", { class: "copy-holder" }, iconButton("copy", label)));
    }
  });
  on("click", ".copy", async (button) => {
    const block = button.parentElement?.nextElementSibling;
    if (!block) return;
    await writeToClipboard([...block.querySelectorAll("pre > code")].map(textOf).join("\n"));
    button.classList.add("done");
    button.ariaLabel = t("Copied");
    setTimeout(() => {
      button.classList.remove("done");
      button.ariaLabel = label;
    }, confirmationTime);
  });
}

/** The brackets round a chunk's name come from the stylesheet, so they have to be written in. So does the `−` of a removed line, which is left out. */
function textOf(code: Element): string {
  const copy = code.cloneNode(true) as Element;
  for (const use of copy.querySelectorAll(".chunk-use, .chunk-name")) use.replaceWith(`⟨${use.textContent}⟩`);
  for (const line of copy.querySelectorAll(".line-removed, .line-skipped")) if (!code.closest(".diff")) line.remove();
  return copy.textContent;
}

/** A page served over plain HTTP has no `navigator.clipboard`. */
async function writeToClipboard(text: string): Promise<void> {
  try {
    await navigator.clipboard.writeText(text);
  } catch {
    const supply = (event: ClipboardEvent): void => {
      event.clipboardData?.setData("text/plain", text);
      event.preventDefault();
    };
    document.addEventListener("copy", supply);
    document.execCommand("copy");
    document.removeEventListener("copy", supply);
  }
}
