// Gives an extract that has hidden lines a button that shows them. It stands beside the button that copies.
import { t } from "../common/words.ts";
import { iconButton, on, onEachVersion } from "./dom.ts";

export function enableHiddenLines(): void {
  onEachVersion(() => {
    for (const holder of document.querySelectorAll(".copy-holder:has(+ pre .line-hidden):not(:has(.reveal))")) {
      holder.prepend(Object.assign(iconButton("reveal", t("Show hidden lines")), { ariaPressed: "false" }));
    }
  });
  on("click", ".reveal", (button) => {
    button.ariaPressed = `${button.parentElement?.nextElementSibling?.classList.toggle("revealed")}`;
  });
}
