// Finds the figures and other files that a web names, and publishes them with the site.
import { dirname, relative, resolve, sep } from "node:path";
import { foldersUpFrom, isUnder } from "../files/paths.ts";
import { type Barrier, leftOut } from "../files/reach.ts";
import { type Diagnostic, type Position, warning } from "../model/diagnostic.ts";
import { portableName } from "../model/file-names.ts";
import type { Web } from "../model/web.ts";
import type { AssetFolder } from "./commentary/host.ts";
import type { SiteContext, Surroundings } from "./context.ts";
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

/** The folders from which a page may name a file with a leading `/` or `@/`, the likeliest first. */
export function topsOfSite(surroundings: Surroundings, web: Web, page: string): string[] {
  const limit = surroundings.repositoryOf(web.folder) ?? web.folder;
  const upFrom = (folder: string): string[] => foldersUpFrom(folder).filter((above) => isUnder(limit, above));
  return [...new Set([...(web.pageFolders ?? []), ...upFrom(web.folder), ...upFrom(dirname(page)).reverse()])];
}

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
  if (name.startsWith("/")) {
    const tops = topsOfSite(site.surroundings, web, at.file);
    return [...tops.flatMap((each) => [resolve(each, `.${name}`), resolve(each, `public${name}`)]), name];
  }
  const above = [web.folder, site.project.folder, ...(top ? [top] : [])];
  const folders = [
    resolve(web.folder, folder),
    dirname(at.file),
    ...above.flatMap((base) => [resolve(base, folder), base]),
    // MkDocs gives each page a folder, and leaves the addresses in raw HTML to start from there.
    ...(web.pageFolders ? [at.file] : []),
    ...(folder === "Figures" ? [resolve(web.folder, "assets")] : []),
  ];
  return [...new Set((folder ? folders : folders.slice(1)).map((base) => resolve(base, name)))];
}

interface FileRequest {
  readonly name: string;
  readonly folder: AssetFolder;
  readonly at: Position;
  readonly orFolder?: boolean;
}

/** `page` is the file of the page, which is not that of `at` in text that the page includes. */
export function findFile(
  site: SiteContext,
  siteWeb: SiteWeb,
  wanted: FileRequest & { readonly page?: string },
  diagnostics: Diagnostic[],
): FoundFile | undefined {
  const { name, folder, at, page = at.file } = wanted;
  const places = [at.file, page].flatMap((file) => placesFor(site, siteWeb, name, folder, { file }));
  return findAmong(site.surroundings, siteWeb.member.web, [...new Set(places)], wanted, diagnostics);
}

/** The first of some paths that the web may have. If there is none, a warning says why. */
export function findAmong(
  surroundings: Surroundings,
  web: Web,
  places: readonly string[],
  { name, folder, at, orFolder }: FileRequest,
  diagnostics: Diagnostic[],
): FoundFile | undefined {
  const obstacles = new Set<Barrier | "folder">();
  for (const place of places) {
    const found = surroundings.find(place);
    if (typeof found === "object") return found;
    if (found === "folder" && orFolder) return { path: place, size: 0, isFolder: true };
    if (found) obstacles.add(found);
  }
  const barrier = [...obstacles].find((obstacle) => obstacle !== "folder");
  if (barrier) {
    diagnostics.push(leftOut(`the ${nouns[folder]} "${name}"`, barrier, at));
  } else if (obstacles.has("folder")) {
    diagnostics.push(warning(`"${name}" is a folder, which the site cannot show`, at, "name a file in it"));
  } else {
    const looked = places.map((place) => relative(web.folder, place)).join(", ");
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
