// List items that carry a label of their own, such as `(a)`, and so need no bullet.
import type { Token } from "markdown-it";

export function markLabelledItem(tokens: readonly Token[], index: number): void {
  const item = tokens[index];
  if (item?.info !== "") return;
  if (/^\((?:[a-zA-Z]|[ivx]{2,4}|[A-Z]?\d{1,3}[a-z]?)\) /.test(tokens[index + 2]?.content ?? "")) {
    item.attrSet("class", "labelled");
  }
}
