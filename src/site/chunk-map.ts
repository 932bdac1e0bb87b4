// Draws which chunk of a section uses which.

export interface MapNode {
  /** Such as `§3.1`, or `Parsing §3.1` for a chunk of another section. */
  readonly number: string;
  /** Empty for a nameless chunk. */
  readonly name: string;
  readonly href?: string;
  /** Indexes of the nodes that it uses. There are no cycles. */
  readonly uses: readonly number[];
}

/** A static, clickable SVG. */
export function drawChunkMap(_nodes: readonly MapNode[]): string {
  return ""; // PLACEHOLDER
}
