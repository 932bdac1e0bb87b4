// From edited files to revised chunks.
import { CodeAbove } from "../../languages/context.ts";
import type { LinkedWeb } from "../../link/linked.ts";
import { lazy } from "../../model/collections.ts";
import { type Diagnostic, warning } from "../../model/diagnostic.ts";
import type { Expansion } from "../../tangle/lines.ts";
import { isBlank } from "../../tangle/white-space.ts";
import type { Followers } from "./check.ts";
import { type Copy, CopyTree, keyOf, nameOf, repeatedChunks } from "./copies.ts";
import type { Edited } from "./edited.ts";
import { focusOn } from "./focus.ts";
import { errorAt, type Line, placeName } from "./lines.ts";
import { findMoves } from "./moves.ts";
import { type Placement, placeChanges } from "./place.ts";
import { type Revision, reconcile, revise } from "./revise.ts";
import { rowsOf } from "./rows.ts";

export interface Plan {
  readonly placements: ReadonlyMap<Edited, Placement>;
  /** One for each chunk that changes. */
  readonly revisions: readonly Revision[];
  readonly followers: Followers;
  /** The parts of the approach that made a difference. */
  readonly taken: Approach;
  readonly diagnostics: readonly Diagnostic[];
}

export interface Approach {
  /** Looks only at the lines near the edits. */
  readonly isNarrow: boolean;
  readonly movesUses: boolean;
}

/** Call it within `withGrammars`. */
export function planStitch(files: readonly Edited[], programs: Iterable<LinkedWeb>, approach: Approach): Plan {
  const repeated = repeatedChunks(programs);
  const sides = files.map((edited) => {
    const tree = new CopyTree(edited.file, repeated);
    const { tangled, lines, rest } = approach.isNarrow ? focusOn(edited) : { ...edited, rest: [] };
    return { edited, tree, rows: rowsOf(tangled, tree), lines, rest };
  });
  const moves = approach.movesUses ? findMoves(sides) : [];
  const diagnostics: Diagnostic[] = [];
  const placements = new Map<Edited, Placement>();
  const all = sides.flatMap((side) => {
    const { edited, tree } = side;
    const placement = placeChanges(side, { moves, isLiteral: literalLines(edited), end: edited.end });
    const expected = [...placement.expected, ...side.rest.map(({ line, old }) => ({ line, old, rows: [] }))];
    placements.set(edited, {
      ...placement,
      expected: expected.sort((one, other) => one.line.order - other.line.order),
    });
    for (const refusal of placement.refusals) diagnostics.push(refusal);
    return revise(tree.all, edited.end, diagnostics);
  });
  const revisions = reconcile(all, diagnostics);
  for (const revision of revisions) noteIfEmptied(revision, diagnostics);
  const taken = { isNarrow: sides.some(({ rest }) => rest.length > 0), movesUses: moves.length > 0 };
  return { placements, revisions, followers: followersOf(all), taken, diagnostics };
}

/** Which lines start within a string that an indent would change. */
function literalLines({ file, lines }: Edited): (line: Line) => boolean {
  const contexts = lazy(() => {
    let above = CodeAbove.empty(file.target.language);
    return new Map(
      lines.map((line) => {
        const before = above;
        above = above.followedBy(line.text);
        return [line, before];
      }),
    );
  });
  return (line) => {
    const above = contexts().get(line);
    if (!above || above.language.indentsStrings) return false;
    const { kind, form } = above.context;
    return kind === "string" && form !== "docstring";
  };
}

/** A use is never removed, so to delete all of its expansion is to empty the chunk. */
function noteIfEmptied({ copy, lines, at }: Revision, diagnostics: Diagnostic[]): void {
  const { site, holder } = copy;
  if (!lines.every(isBlank) || copy.lines.every(({ text }) => isBlank(text))) return;
  const use = site && placeName({ ...site.host.holder.position, line: site.host.lines[site.index]?.line });
  if (copy.isShared) {
    const message = `all of ${nameOf(copy)} was deleted above this line, but it is used in other places too`;
    diagnostics.push(errorAt(at, message, `remove the use at ${use ?? "this place"}, or empty the chunk in the web`));
    return;
  }
  const hint = use ? `remove it, with its use at ${use}` : "remove its paragraph, or move the prose to the code";
  diagnostics.push(
    warning(
      `stitching leaves no code in ${holder.name ? `this part of ${nameOf(copy)}` : "this chunk"}`,
      holder.position,
      hint,
    ),
  );
}

function followersOf(revisions: readonly Revision[]): Followers {
  const shared = revisions.flatMap(({ copy }) => (copy.isShared ? copy : []));
  const edited = new Set(shared);
  const keys = new Set(shared.map(({ holder }) => keyOf(holder)));
  // Lines shift, so in the new web a chunk is known by its name.
  const names = new Set(shared.map(({ holder }) => `${holder.name}:${holder.position.file}`));
  return {
    follows(copy) {
      for (let next: Copy | undefined = copy; next?.isShared; next = next.parent) {
        if (keys.has(keyOf(next.holder)) && !edited.has(next)) return true;
      }
      return false;
    },
    isRepeated(expansion) {
      for (let next: Expansion | undefined = expansion; next && names.size > 0; next = next.within) {
        if (names.has(`${next.piece.chunk.name}:${next.piece.chunk.position.file}`)) return true;
      }
      return false;
    },
  };
}
