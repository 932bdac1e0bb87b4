// Treats highlighted code as lines, though its elements may start and end anywhere.

/** Skips whatever has been unfolded, which is not part of the code's own lines. */
function walkerIn(code: Element): TreeWalker {
  return document.createTreeWalker(code, NodeFilter.SHOW_TEXT | NodeFilter.SHOW_ELEMENT, (node) => {
    if (!(node instanceof Element)) return NodeFilter.FILTER_ACCEPT;
    return node.matches(".unfolded") ? NodeFilter.FILTER_REJECT : NodeFilter.FILTER_SKIP;
  });
}

export function textNodesIn(code: Element): Text[] {
  const walker = walkerIn(code);
  const nodes: Text[] = [];
  while (walker.nextNode()) nodes.push(walker.currentNode as Text);
  return nodes;
}

/** The white space that opens the line on which `mark` stands. */
export function indentationAt(mark: Element, code: Element): string {
  const walker = walkerIn(code);
  walker.currentNode = mark;
  let before = "";
  while (!before.includes("\n") && walker.previousNode()) before = (walker.currentNode as Text).data + before;
  const line = before.slice(before.lastIndexOf("\n") + 1);
  return line.slice(0, line.length - line.trimStart().length);
}

/** The text that ends the line on which `mark` stands, split off just after its line break. */
export function endOfLine(mark: Element, code: Element): Text {
  const walker = walkerIn(code);
  walker.currentNode = mark;
  while (walker.nextNode()) {
    const text = walker.currentNode as Text;
    const end = text.data.indexOf("\n") + 1;
    if (end === 0) continue;
    if (end < text.length) text.splitText(end);
    return text;
  }
  return code.appendChild(new Text("\n"));
}

/** Starts every line with `indentation`, and ends the last one. */
export function indent(code: Element, indentation: string): void {
  for (const text of textNodesIn(code)) text.data = text.data.replace(/\n(?!\n)/g, `\n${indentation}`);
  code.prepend(indentation);
  code.append("\n");
}

/** In columns. */
export function widthOf(indentation: string, tabSize: number): number {
  let width = 0;
  for (const character of indentation) width += character === "\t" ? tabSize - (width % tabSize) : 1;
  return width;
}
