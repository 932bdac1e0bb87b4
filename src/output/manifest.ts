// The record, kept in each output folder, of which files we wrote and what they held.

import { existsSync, readFileSync } from "node:fs";
import { basename, join, resolve } from "node:path";
import { attempt } from "../model/attempt.ts";
import { isRecord, remember } from "../model/collections.ts";
import { type Diagnostic, warning } from "../model/diagnostic.ts";
import { nameIn } from "../model/text.ts";
import type { Delivery } from "./delivery.ts";
import { lstatOf, realPathOf } from "./folder.ts";

export const manifestName = ".weave-manifest.json";

const format = 1;
const codeOf = "code of ";

/** By relative path, the digests that a file of ours may have: one, except while it is being replaced. */
export type Claims = Map<string, readonly string[]>;

/** By owner. */
export type Manifest = Map<string, Claims>;

/**
 * A name that survives moving the project. Code is told apart by the way from the folder to its web. Two sites of
 * one kind can't share a folder anyway, so a site goes by a file name alone, and is the same wherever it is built.
 */
export function ownerName({ kind, owner }: Delivery, folder: string): string {
  const web = realPathOf(owner);
  if (kind === "code") return codeOf + (nameIn(folder, web) || ".");
  return `site of ${lstatOf(web)?.isDirectory() ? "." : basename(web)}`;
}

/** The absolute path of an owner's web. Only the owners of code record one. */
export function webOf(owner: string, folder: string): string | undefined {
  return owner.startsWith(codeOf) ? resolve(folder, owner.slice(codeOf.length)) : undefined;
}

/** Whether this owner is known to have been moved, renamed or deleted. */
export function isGone(owner: string, folder: string): boolean {
  const web = webOf(owner, folder);
  return web !== undefined && !existsSync(web);
}

export function claim(manifest: Manifest, owner: string, name: string, digests: readonly string[]): void {
  const claims = remember(manifest, owner, () => new Map());
  const earlier = claims.get(name);
  claims.set(name, earlier ? [...new Set([...earlier, ...digests])] : digests);
}

export function digestsOf(manifest: Manifest, name: string): string[] {
  return [...manifest.values()].flatMap((claims) => claims.get(name) ?? []);
}

/** The text is empty when there is no manifest. One that can't be used claims nothing, so it can cost nothing. */
export function readManifest(folder: string, diagnostics: Diagnostic[]): { manifest: Manifest; text: string } {
  const file = join(folder, manifestName);
  const found = lstatOf(file);
  if (!found) return { manifest: new Map(), text: "" };
  const text = found.isFile() ? readFileSync(file, "utf8").replaceAll("\r\n", "\n") : "";
  const manifest = parseManifest(text);
  if (manifest) return { manifest, text };
  const hint = "It is started afresh. Outputs that are no longer produced will have to be removed by hand.";
  diagnostics.push(warning("this manifest is damaged, or from a later version of weave", { file }, hint));
  return { manifest: new Map(), text: text || "unusable" };
}

/** Empty when nothing is claimed. */
export function formatManifest(manifest: Manifest): string {
  const owners = sorted(manifest)
    .filter(([, claims]) => claims.size > 0)
    .map(([owner, claims]) => [owner, Object.fromEntries(sorted(claims).map(([name, all]) => [name, all.join(" ")]))]);
  return owners.length === 0 ? "" : `${JSON.stringify({ format, owners: Object.fromEntries(owners) }, null, 2)}\n`;
}

function parseManifest(text: string): Manifest | undefined {
  const data: unknown = attempt(() => JSON.parse(text));
  if (!isRecord(data) || data.format !== format || !isRecord(data.owners)) return undefined;
  const manifest: Manifest = new Map();
  for (const [owner, files] of Object.entries(data.owners)) {
    if (!isRecord(files)) return undefined;
    for (const [name, digests] of Object.entries(files)) {
      if (typeof digests !== "string") return undefined;
      claim(manifest, owner, name, digests.split(" "));
    }
  }
  return manifest;
}

function sorted<Value>(map: ReadonlyMap<string, Value>): [string, Value][] {
  return [...map].sort(([one], [other]) => (one < other ? -1 : 1));
}
