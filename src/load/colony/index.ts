// Reads the members of a colony, and gives each its place in the site.

import { dirname, posix, relative } from "node:path";
import { explain } from "../../files/reach.ts";
import { type Diagnostic, error, warning } from "../../model/diagnostic.ts";
import { portableName } from "../../model/file-names.ts";
import type { Member } from "../../model/project.ts";
import { folded } from "../../model/text.ts";
import { sectionsOf, type Web } from "../../model/web.ts";
import type { LoadContext } from "../context.ts";
import { loadAnyWeb, loadDeclared } from "../web-at-path.ts";
import type { Colony, ListedMember } from "./colony-file.ts";

/** Those `elsewhere` are linked to, and not built. */
export async function loadMembers(
  colony: Colony,
  context: LoadContext,
): Promise<{ members: Member[]; elsewhere: ListedMember[] }> {
  const { diagnostics } = context;
  const members: Member[] = [];
  const names = new Set<string>();
  const pageOwners = new Map<string, string>();
  const listings = colony.members.filter((listed) => !listed.external && isWithinReach(listed, context));
  if (listings.length === 0) {
    diagnostics.push(error("this colony has no members", { file: colony.file }, 'add one as member: "name" at "path"'));
  }
  for (const listed of listings) {
    const { name, breadcrumbs, navigation, position } = listed;
    if (names.has(folded(name))) {
      diagnostics.push(error(`the colony has two members named "${name}"`, position, "rename one"));
      continue;
    }
    names.add(folded(name));
    const place = placeInSite(listed, diagnostics);
    const web = place && (await loadMember(listed, place.page, context));
    if (!place || !web) continue;
    const member = { name, web, sitePath: place.sitePath, breadcrumbs, navigation };
    const rival = claimPages(member, pageOwners);
    const hint = 'give one another to "path"';
    if (rival) diagnostics.push(error(`"${name}" and "${rival}" would write the same page`, position, hint));
    else members.push(member);
  }
  const built = new Set(listings);
  return { members, elsewhere: colony.members.filter((listed) => !built.has(listed)) };
}

function isWithinReach({ name, path, inline, position }: ListedMember, { files, diagnostics }: LoadContext): boolean {
  const barrier = inline ? undefined : files.barrierTo(files.locate(path) ?? path);
  if (!barrier) return true;
  const { reason, hint } = explain(barrier);
  diagnostics.push(warning(`the member "${name}" ${reason}, so it is linked to and not built`, position, hint));
  return false;
}

function placeInSite(
  { to, position }: ListedMember,
  diagnostics: Diagnostic[],
): { sitePath: string; page?: string } | undefined {
  const path = posix.normalize(to.normalize().replaceAll("\\", "/"));
  const parts = path.split("/").filter((part) => part !== "" && part !== ".");
  const leavesSite = path.startsWith("/") || parts.some((part) => part === ".." || folded(part) === ".git");
  if (leavesSite || /[:\p{Cc}]/u.test(path)) {
    const hint = 'give a relative path, as in to "tools/sort"';
    diagnostics.push(error(`"${to}" is not a path within the site`, position, hint));
    return undefined;
  }
  const page = /\.html$/i.test(path) ? parts.pop()?.slice(0, -".html".length) : undefined;
  return { sitePath: parts.map(portableName).join("/"), page };
}

async function loadMember(
  listed: ListedMember,
  page: string | undefined,
  context: LoadContext,
): Promise<Web | undefined> {
  if (listed.inline) return loadDeclared(listed.inline, context, page ?? "index");
  const path = context.files.locate(listed.path);
  if (path) return loadAnyWeb(path, context, page);
  context.files.expect(listed.path);
  const hint = `looked for ${relative(dirname(listed.position.file), listed.path)}; correct its at "path"`;
  context.diagnostics.push(error(`cannot find the member "${listed.name}"`, listed.position, hint));
  return undefined;
}

/** Gives the name of the member that already has one of this member's pages. */
function claimPages({ name, web, sitePath }: Member, owners: Map<string, string>): string | undefined {
  const pages = [...sectionsOf(web).map(({ page }) => page), ...(web.singleFile ? [] : ["index"])];
  const paths = pages.map((page) => folded(`${sitePath}/${page}`));
  const rival = paths.map((path) => owners.get(path)).find((owner) => owner !== undefined);
  for (const path of paths) if (!rival) owners.set(path, name);
  return rival;
}
