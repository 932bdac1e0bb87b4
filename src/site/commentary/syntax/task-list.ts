// GitHub's task lists: items that start with `[ ]` or `[x]`.
import type { Token } from "markdown-it";

export function markTask(tokens: readonly Token[], index: number): void {
  const [item, paragraph, inline] = [tokens[index], tokens[index + 1], tokens[index + 2]];
  if (!item || paragraph?.type !== "paragraph_open" || !inline) return;
  const box = /^\[([ xX])\]\s+/.exec(inline.content);
  if (!box) return;
  item.attrSet("class", "task");
  paragraph.type = "task_open";
  paragraph.info = box[1] === " " ? "" : "done";
  inline.content = inline.content.slice(box[0].length);
}
