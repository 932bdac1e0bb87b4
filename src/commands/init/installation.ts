// Works out how a project that depends on weave installs it.
import { join, resolve } from "node:path";
import { foldersUpFrom, isUnder } from "../../files/paths.ts";
import type { SourceFiles } from "../../files/source-files.ts";
import { attempt } from "../../model/attempt.ts";

export const packageName = "weave-literate";

export interface Installation {
  /** Where to install: the top of the workspace, if there is one. */
  readonly root: string;
  /** The folder whose package.json depends on weave. */
  readonly user: string;
  readonly commands: readonly string[];
}

interface PackageFile {
  readonly dependencies?: Record<string, unknown>;
  readonly devDependencies?: Record<string, unknown>;
  readonly workspaces?: unknown;
  readonly packageManager?: unknown;
}

/** Looks from `folder` up to `top`, the top of the repository. */
export function installationFor(folder: string, top: string, files: SourceFiles): Installation | undefined {
  const textOf = (place: string, name: string): string | undefined => files.readSettings(join(place, name), []);
  const packages = foldersUpFrom(folder)
    .filter((place) => isUnder(top, place))
    .map((place) => ({ place, ...parsed(textOf(place, "package.json")) }));
  const user = packages.find((each) => isOfUseToRunner(sourceIn(each), each.place, top));
  if (!user) return undefined;

  const lockIn = (place: string): string | undefined =>
    ["pnpm-lock.yaml", "yarn.lock", "package-lock.json"].find((name) => files.stat(join(place, name)));
  const isWorkspace = ({ place, workspaces }: typeof user): unknown =>
    workspaces ?? files.stat(join(place, "pnpm-workspace.yaml"));
  const root = lockIn(user.place) ? user : (packages.slice(packages.indexOf(user)).find(isWorkspace) ?? user);
  const lock = lockIn(root.place);
  const isPnpmWorkspace = files.stat(join(root.place, "pnpm-workspace.yaml"));
  const isModernYarn = lock === "yarn.lock" && textOf(root.place, lock)?.includes("__metadata:");
  const implied = isModernYarn ? "yarn@2" : lock === "yarn.lock" ? "yarn@1" : isPnpmWorkspace ? "pnpm" : lock;
  const manager = String(root.packageManager ?? implied);
  return { root: root.place, user: user.place, commands: commandsFor(manager, sourceIn(user) ?? "") };
}

/** `manager` starts with its name. On a runner, pnpm and later Yarns hold to the lock file unasked. */
function commandsFor(manager: string, source: string): string[] {
  if (manager.startsWith("pnpm")) return ["corepack enable", "pnpm install"];
  if (manager.startsWith("yarn@1")) return ["corepack enable", "yarn install --frozen-lockfile"];
  // By default there would be no node_modules/.bin.
  if (manager.startsWith("yarn")) return ["corepack enable", "YARN_NODE_LINKER=node-modules yarn install"];
  const flag = permissionFor(source);
  return [`if [ -f package-lock.json ]; then npm ci${flag}; else npm install${flag}; fi`];
}

/** From version 12, npm fetches only from a registry unless it is told otherwise. */
function permissionFor(source: string): string {
  if (/^https?:.*\.(tgz|tar(\.gz)?)$/.test(source)) return " --allow-remote=all";
  return source.includes("/") && !/^(file:|npm:|\.)/.test(source) ? " --allow-git=all" : "";
}

function parsed(text = ""): PackageFile {
  return attempt(() => JSON.parse(text)) ?? {};
}

function sourceIn({ dependencies, devDependencies }: PackageFile): string | undefined {
  const source = devDependencies?.[packageName] ?? dependencies?.[packageName];
  return typeof source === "string" ? source : undefined;
}

/** A dependency on a path outside the repository is not. */
function isOfUseToRunner(source: string | undefined, folder: string, top: string): boolean {
  if (source === undefined || source.startsWith("git+file:")) return false;
  const path = /^(?:file|link|portal):(.*)/.exec(source)?.[1];
  return path === undefined || isUnder(top, resolve(folder, path));
}
