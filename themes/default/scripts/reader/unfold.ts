// Unfolds a chunk under the line that uses it, indented as the tangler would, to any depth.
import { t } from "../common/words.ts";
import { piecesAt } from "./chunks.ts";
import { element, iconButton, on, onEachVersion } from "./dom.ts";
import { endOfLine, indent, indentationAt, widthOf } from "./lines.ts";

const unfoldedBy = new WeakMap<Element, Element>();

export function enableUnfolding(): void {
  onEachVersion(() => {
    for (const code of document.querySelectorAll(".chunk pre > code")) addButtons(code);
  });
  on("click", ".unfold", (button) => (button.ariaExpanded === "true" ? fold(button) : unfold(button)));
}

function addButtons(code: Element): void {
  for (const use of code.querySelectorAll("a.chunk-use:not(:has(+ .unfold))")) {
    const button = iconButton("unfold", t("Unfold {name}", { name: use.textContent }));
    button.ariaExpanded = "false";
    use.after(button);
  }
}

function fold(button: Element): void {
  button.ariaExpanded = "false";
  unfoldedBy.get(button)?.remove();
}

async function unfold(button: Element): Promise<void> {
  const use = button.previousElementSibling;
  const code = button.closest(".piece, pre > code");
  if (!(use instanceof HTMLAnchorElement) || !code) return;
  const block = element("span", { class: "unfolded" });
  unfoldedBy.set(button, block);
  button.ariaExpanded = "true";

  const pieces = await piecesAt(use.href).catch(() => []);
  if (unfoldedBy.get(button) !== block || button.ariaExpanded !== "true") return;
  if (pieces.length === 0) return fold(button);

  const indentation = indentationAt(use, code);
  block.style.setProperty("--indent", `${widthOf(indentation, Number(getComputedStyle(code).tabSize))}ch`);
  for (const piece of pieces) {
    indent(piece.code, indentation);
    addButtons(piece.code);
    block.append(piece.code);
  }
  placeAfter(endOfLine(button, code), block, button);
}

/** When one line has several uses, their chunks stand in the same order. */
function placeAfter(lineEnd: ChildNode, block: Element, button: Element): void {
  const earlier = new Set<Node | undefined>();
  for (let other = button.previousElementSibling; other; other = other.previousElementSibling) {
    earlier.add(unfoldedBy.get(other));
  }
  let last = lineEnd;
  while (last.nextSibling && earlier.has(last.nextSibling)) last = last.nextSibling;
  last.after(block);
}
