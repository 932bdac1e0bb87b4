// Shows an edit in the open tabs as soon as it is linked. In a large web, tangling takes longer than all the rest.
import { setTimeout as pause } from "node:timers/promises";
import { isHeldBack, type Opened } from "../../build.ts";
import { addTo } from "../../model/collections.ts";
import { bytesOf } from "../../output/content.ts";
import type { Site } from "../../site/index.ts";
import { surroundingsOf } from "../../site/surroundings.ts";

export interface Viewer {
  /** Of the page that it has open. */
  readonly path: string;
  show(html: string): void;
}

/** Lets the pages leave, and the browser have the processor, before tangling takes it. */
const headStartMs = 20;

/** Whatever is shown here, each tab fetches its page again when the build is done. */
export async function showPreviews(viewers: Iterable<Viewer>, earlier: Site, opened: Opened): Promise<void> {
  const { project, webs, files } = opened;
  const pages = new Set(earlier.sectionPages);
  const byPath = new Map<string, Viewer[]>();
  for (const viewer of viewers) if (pages.has(viewer.path)) addTo(byPath, viewer.path, viewer);
  if (!project || byPath.size === 0) return;
  const site = earlier.preview({ project, webs, surroundings: surroundingsOf(files) });
  for (const [path, group] of byPath) {
    const page = await site.file(path);
    if (!page || isHeldBack(site.diagnostics)) continue;
    const html = bytesOf(page.content).toString();
    for (const { show } of group) show(html);
  }
  await pause(headStartMs);
}
