// Numbers the paragraphs of a section as Inweb does: a chunk's paragraph goes under the one that first uses it.
import { limits } from "../model/limits.ts";
import type { Paragraph, Section } from "../model/web.ts";

interface Node {
  readonly paragraph: Paragraph;
  readonly order: number;
  parent?: Node;
  /** Some ancestor, as a short cut to the root. */
  above?: Node;
  number?: string;
  depth: number;
  children: number;
}

/** `firstUser` gives the first other paragraph of the section that uses the chunk which a paragraph defines. */
export function numberParagraphs(
  section: Section,
  firstUser: (paragraph: Paragraph, section: Section) => Paragraph | undefined,
): Map<Paragraph, string> {
  if (section.paragraphs.some(({ number }) => number)) return ownNumbers(section);
  const nodes = section.paragraphs.map((paragraph, order): Node => ({ paragraph, order, depth: 1, children: 0 }));
  if (!section.conventions.sequentialParagraphs) {
    const nodeOf = new Map<Paragraph | undefined, Node>(nodes.map((node) => [node.paragraph, node]));
    for (const node of nodes) adopt(nodeOf.get(firstUser(node.paragraph, section)), node);
    adoptThoseInBetween(nodes);
  }
  let roots = 0;
  for (const node of nodes) if (!node.parent) node.number = String(++roots);
  return new Map(nodes.map((node) => [node.paragraph, numberOf(node)]));
}

function ownNumbers({ paragraphs }: Section): Map<Paragraph, string> {
  let [last, parts] = ["0", 0];
  return new Map(
    paragraphs.map((paragraph) => {
      if (paragraph.number) [last, parts] = [paragraph.number, 0];
      return [paragraph, paragraph.number ?? `${last}.${++parts}`];
    }),
  );
}

/** A paragraph that stands between a parent and its next child joins that family. */
function adoptThoseInBetween(nodes: readonly Node[]): void {
  let waiting: Node[] = [];
  for (const node of nodes) {
    const { parent } = node;
    if (!parent) waiting.push(node);
    else {
      for (const orphan of waiting) if (parent.order < orphan.order) adopt(parent, orphan);
      waiting = [];
    }
  }
}

function adopt(parent: Node | undefined, child: Node): void {
  if (!parent || rootOf(parent) === child) return;
  child.parent = parent;
  child.above = parent;
}

function rootOf(start: Node): Node {
  let node = start;
  while (node.above) {
    node.above = node.above.above ?? node.above;
    node = node.above;
  }
  return node;
}

/** Numbers a paragraph, after those of its ancestors that have no number yet. */
function numberOf(node: Node): string {
  const unnumbered: Node[] = [];
  for (let step: Node | undefined = node; step && !step.number; step = step.parent) unnumbered.push(step);
  for (const step of unnumbered.reverse()) {
    // Numbers that grew without bound would make a page grow with the square of its nesting.
    const parent = step.parent?.depth === limits.numberDepth ? step.parent.parent : step.parent;
    if (!parent) continue;
    step.parent = parent;
    step.depth = parent.depth + 1;
    step.number = `${parent.number}.${++parent.children}`;
  }
  return node.number ?? "";
}
