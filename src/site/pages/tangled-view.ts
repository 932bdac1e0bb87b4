// Divides a tangled file into runs of lines from one paragraph, and the runs into pages.
import type { Place } from "../../link/linked.ts";
import type { Chunk } from "../../model/chunk.ts";
import { addTo, remember } from "../../model/collections.ts";
import type { Section } from "../../model/web.ts";
import type { Expansion, TangledFile, TangledLine } from "../../tangle/tangled.ts";
import type { SiteContext } from "../context.ts";
import type { Leaf, Volume } from "../layout.ts";
import type { Link } from "../page-data.ts";

const linesInPart = 3_000;
/** So few added lines, such as a brace and a line directive, go with the run that they introduce. */
const mostIntroducingLines = 3;

export interface Run {
  id: string;
  readonly firstLine: number;
  readonly lines: TangledLine[];
  readonly place?: Place;
  readonly expansion?: Expansion;
}

export interface Part {
  readonly path: string;
  readonly runs: readonly Run[];
}

export interface TangledView {
  readonly file: TangledFile;
  readonly parts: readonly [Part, ...Part[]];
  /** Where each chunk first appears. */
  readonly places: ReadonlyMap<Chunk, { readonly path: string; readonly run: Run }>;
}

export function viewsOf(volume: Volume, files: readonly TangledFile[]): TangledView[] {
  const uniqueName = uniqueNames();
  return files.map((file) => {
    const stem = `${volume.extras}/tangled/${uniqueName(file.path)}`;
    const [first, ...rest] = inParts(runsOf(file.lines));
    const parts: TangledView["parts"] = [
      { path: `${stem}.html`, runs: first ?? [] },
      ...rest.map((runs, index) => ({ path: `${stem}~${index + 2}.html`, runs })),
    ];
    return { file, parts, places: placesOfChunks(file, parts) };
  });
}

const viewsOfChunks = new WeakMap<readonly TangledView[], Map<Chunk, TangledView[]>>();

/** A chunk of a module is in the views of the programs that import it. */
export function placesInViews(site: SiteContext, leaf: Leaf, chunk: Chunk): Link[] {
  if (site.earlier) return formerPlaces(site.earlier, leaf, chunk);
  const { web } = leaf.volume.member;
  const programs = site.layout.volumes.filter(({ member }) => member.web === web || member.web.modules.includes(web));
  return programs.flatMap((volume) => {
    const views = site.viewsOf(volume);
    return (remember(viewsOfChunks, views, () => indexByChunk(views)).get(chunk) ?? []).flatMap(({ file, places }) => {
      const place = places.get(chunk);
      return place ? [{ text: file.path, href: `${site.layout.href(leaf.path, place.path)}#${place.run.id}` }] : [];
    });
  });
}

export function formerViews(earlier: SiteContext, { extras }: Volume): readonly TangledView[] {
  const volume = earlier.layout.volumes.find((former) => former.extras === extras);
  return volume ? earlier.viewsOf(volume) : [];
}

/** In an edited section, the chunk that was as far down stands in for this one. */
function formerPlaces(earlier: SiteContext, { section }: Leaf, chunk: Chunk): Link[] {
  const leaf = earlier.layout.leafOfFile(section.file);
  const order = remember(chunkOrders, section, () => new Map(chunksOf(section).map((each, at) => [each, at]))).get(
    chunk,
  );
  const former = leaf && chunksOf(leaf.section)[order ?? 0];
  return former ? placesInViews(earlier, leaf, former) : [];
}

const chunkOrders = new WeakMap<Section, Map<Chunk, number>>();
const chunkLists = new WeakMap<Section, Chunk[]>();

function chunksOf(section: Section): Chunk[] {
  return remember(chunkLists, section, () => section.paragraphs.flatMap(({ chunk }) => chunk ?? []));
}

function indexByChunk(views: readonly TangledView[]): Map<Chunk, TangledView[]> {
  const index = new Map<Chunk, TangledView[]>();
  for (const view of views) for (const chunk of view.places.keys()) addTo(index, chunk, view);
  return index;
}

function runsOf(lines: readonly TangledLine[]): Run[] {
  const runs: Run[] = [];
  let run: Run | undefined;
  for (const [index, line] of lines.entries()) {
    const { place, expansion } = originAt(lines, index) ?? {};
    const carriesOn = run?.place?.paragraph === place?.paragraph && run?.expansion === expansion;
    if (!run || !carriesOn || run.lines.length === linesInPart) {
      run = { id: `L${index + 1}`, firstLine: index + 1, lines: [], place, expansion };
      runs.push(run);
    }
    run.lines.push(line);
  }
  return runs;
}

function originAt(lines: readonly TangledLine[], index: number): TangledLine["origin"] {
  let origin = lines[index]?.origin;
  for (let ahead = 1; !origin && ahead <= mostIntroducingLines; ahead++) origin = lines[index + ahead]?.origin;
  return origin;
}

function inParts(runs: readonly Run[]): Run[][] {
  const parts: Run[][] = [];
  let room = 0;
  for (const run of runs) {
    if (run.lines.length > room) {
      parts.push([]);
      room = linesInPart;
    }
    parts.at(-1)?.push(run);
    room -= run.lines.length;
  }
  return parts;
}

/** Also names those runs after their paragraphs, so that links to them outlast an edit further up the file. */
function placesOfChunks({ linked }: TangledFile, parts: readonly Part[]): TangledView["places"] {
  const places = new Map<Chunk, { path: string; run: Run }>();
  const uniqueName = uniqueNames();
  for (const { path, runs } of parts) {
    for (const run of runs) {
      const known = places.size;
      // A chunk that opens with a use first appears where that one does.
      for (let step = run.expansion; step && !places.has(step.piece.chunk); step = step.within) {
        places.set(step.piece.chunk, { path, run });
      }
      if (run.place && places.size > known)
        run.id = uniqueName(`from-${run.place.section.page}-${linked.numberOf(run.place)}`);
    }
  }
  return places;
}

/** Makes names that are safe in a path or an address, and differ in any letter case. */
function uniqueNames(): (wanted: string) => string {
  const counts = new Map<string, number>();
  return (wanted) => {
    const name = wanted.slice(-150).replace(/[^\w.-]+|^\./g, "-");
    const count = (counts.get(name.toLowerCase()) ?? 0) + 1;
    counts.set(name.toLowerCase(), count);
    return count === 1 ? name : `${name}~~${count}`;
  };
}
