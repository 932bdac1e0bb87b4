// Draws which chunk of a section uses which. One chunk to a row keeps any number of them legible on any screen.
import { escapeHtml } from "./html.ts";

export interface MapNode {
  /** Such as `§3.1`, or `Parsing §3.1` for a chunk of another section. */
  readonly number: string;
  /** Empty when there is nothing to call it by. */
  readonly name: string;
  readonly href?: string;
  /** Indexes of the nodes that it uses. There are no cycles. */
  readonly uses: readonly number[];
}

interface Row {
  readonly node: MapNode;
  readonly depth: number;
  /** The row of the chunk that uses it. */
  readonly user?: number;
  /** The chunk is drawn in full in another row. */
  readonly isEcho: boolean;
}

const rowHeight = 30;
const badgeHeight = 20;
const indent = 26;
const threadInset = 12;
const bend = 8;
/** A deeper chunk starts a tree of its own, so that no chain runs off the side of a phone. */
const deepest = 6;
const longestName = 90;

/** A static, clickable SVG. */
export function drawChunkMap(nodes: readonly MapNode[], title = ""): string {
  const rows = arrange(nodes);
  if (rows.length === 0) return "";
  const size = `width="100%" height="${rows.length * rowHeight}"`;
  const threads = `<path fill="none" stroke="currentColor" d="${rows.map(thread).join("")}"/>`;
  return `<svg class="chunk-map" ${size} role="group" aria-label="${escapeHtml(title)}">${threads}${rows.map(label).join("")}</svg>`;
}

/** Depth first from each chunk that nothing uses. There is at most a row for each chunk and each use. */
function arrange(nodes: readonly MapNode[]): Row[] {
  const used = new Set(nodes.flatMap((node) => node.uses));
  const roots = nodes.filter((node, index) => !used.has(index) && (node.name !== "" || node.uses.length > 0));
  const placed = new Set<MapNode>();
  const rows: Row[] = [];

  const place = (node: MapNode, depth: number, user?: number): void => {
    const isPutOff = depth === deepest && node.uses.length > 0 && !placed.has(node);
    const isEcho = depth > 0 && (isPutOff || placed.has(node));
    const row = rows.push({ node, depth, user, isEcho }) - 1;
    placed.add(node);
    if (isPutOff) roots.push(node);
    if (isEcho) return;
    for (const index of new Set(node.uses)) {
      const part = nodes[index];
      if (part) place(part, depth + 1, row);
    }
  };
  for (const root of roots) place(root, 0);
  return rows;
}

const middleOf = (row: number): number => row * rowHeight + rowHeight / 2;

function thread({ depth, user }: Row, row: number): string {
  if (user === undefined) return "";
  const start = `M${(depth - 1) * indent + threadInset} ${middleOf(user) + badgeHeight / 2}`;
  return `${start}V${middleOf(row) - bend}q0 ${bend} ${bend} ${bend}H${depth * indent + 1}`;
}

function label({ node, depth, isEcho }: Row, row: number): string {
  const left = depth * indent + 1;
  const middle = middleOf(row);
  const width = badgeWidth(node.number);
  const baseline = middle + 4;
  const parts = [
    `<rect x="${left}" y="${middle - badgeHeight / 2}" width="${width}" height="${badgeHeight}" rx="${badgeHeight / 2}"/>`,
    `<text x="${left + width / 2}" y="${baseline}" text-anchor="middle">${escapeHtml(node.number)}</text>`,
    node.name && `<text x="${left + width + 8}" y="${baseline}">${escapeHtml(shortened(node.name))}</text>`,
  ].join("");
  const kind = isEcho ? ' class="echo"' : "";
  return node.href ? `<a${kind} href="${escapeHtml(node.href)}">${parts}</a>` : `<g${kind}>${parts}</g>`;
}

/** An estimate, since only the browser knows the font. */
function badgeWidth(text: string): number {
  let width = 18;
  for (const character of text) width += ". ".includes(character) ? 3 : character < "\u2e80" ? 6.5 : 12;
  return Math.round(width);
}

function shortened(name: string): string {
  if (name.length <= longestName) return name;
  const characters = [...name];
  return characters.length > longestName ? `${characters.slice(0, longestName - 1).join("")}…` : name;
}
