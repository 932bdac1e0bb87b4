// Finds the figures and other files that a web names, and publishes them with the site.
import { dirname, relative, resolve, sep } from "node:path";
import { type Barrier, explain } from "../files/reach.ts";
import { type Diagnostic, type Position, warning } from "../model/diagnostic.ts";
import { portableName } from "../model/file-names.ts";
import type { AssetFolder } from "./commentary/host.ts";
import type { SiteContext } from "./context.ts";
import { treatmentOf } from "./inert.ts";
import type { SiteWeb } from "./layout.ts";

export interface FoundFile {
  readonly path: string;
  readonly size: number;
  readonly isFolder?: boolean;
}

const nouns: Readonly<Record<AssetFolder, string>> = {
  Figures: "figure",
  Downloads: "download",
  Audio: "audio file",
  Video: "video file",
  HTML: "HTML file",
  "": "file",
};

/** The paths that a name could mean: beside the file that has it, or in the web's or the colony's folders. */
export function placesFor(
  site: SiteContext,
  siteWeb: SiteWeb,
  name: string,
  folder: AssetFolder,
  at: Position,
): string[] {
  const { web } = siteWeb.member;
  const top = site.surroundings.repositoryOf(web.folder);
  if (name.startsWith("/")) return [resolve(web.folder, `.${name}`), ...(top ? [resolve(top, `.${name}`)] : []), name];
  const above = [web.folder, site.project.folder, ...(top ? [top] : [])];
  const folders = [
    resolve(web.folder, folder),
    dirname(at.file),
    ...above.flatMap((base) => [resolve(base, folder), base]),
    ...(folder === "Figures" ? [resolve(web.folder, "assets")] : []),
  ];
  return [...new Set((folder ? folders : folders.slice(1)).map((base) => resolve(base, name)))];
}

export function findFile(
  site: SiteContext,
  siteWeb: SiteWeb,
  wanted: { readonly name: string; readonly folder: AssetFolder; readonly at: Position; readonly orFolder?: boolean },
  diagnostics: Diagnostic[],
): FoundFile | undefined {
  const { name, folder, at, orFolder } = wanted;
  const places = placesFor(site, siteWeb, name, folder, at);
  const obstacles = new Set<Barrier | "folder">();
  for (const place of places) {
    const found = site.surroundings.find(place);
    if (typeof found === "object") return found;
    if (found === "folder" && orFolder) return { path: place, size: 0, isFolder: true };
    if (found) obstacles.add(found);
  }
  const barrier = [...obstacles].find((obstacle) => obstacle !== "folder");
  if (barrier) {
    const { reason, hint } = explain(barrier);
    diagnostics.push(warning(`the ${nouns[folder]} "${name}" ${reason}, so it is left out`, at, hint));
  } else if (obstacles.has("folder")) {
    diagnostics.push(warning(`"${name}" is a folder, which the site cannot show`, at, "name a file in it"));
  } else {
    const looked = places.map((place) => relative(siteWeb.member.web.folder, place)).join(", ");
    diagnostics.push(warning(`missing ${nouns[folder]} "${name}"`, at, `looked for ${looked}`));
  }
  return undefined;
}

/** Gives the file's path in the site. */
export function publishFile(site: SiteContext, siteWeb: SiteWeb, file: FoundFile): string {
  const parts = relative(siteWeb.member.web.folder, file.path).split(sep);
  const treatment = treatmentOf(file.path, file.size, (most) => site.surroundings.bytes(file.path, most));
  // Hosts hide dot files.
  const name = parts.map((part) => (part === ".." ? "_up" : portableName(part).replace(/^\./, "_."))).join("/");
  const path = `${siteWeb.extras}/files/${name}${treatment === "as text" ? ".txt" : ""}`;
  const content = typeof treatment === "object" ? treatment.svg : site.surroundings.copy(file.path);
  if (content) site.published.set(path, { path, content });
  return path;
}
