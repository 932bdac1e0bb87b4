// Gives every file its place on disk, and refuses those that would escape or collide.

import { dirname, join, posix } from "node:path";
import { failureTo } from "../files/failure.ts";
import { remember } from "../model/collections.ts";
import { type Diagnostic, error } from "../model/diagnostic.ts";
import type { OutputFile } from "../model/output.ts";
import { folded } from "../model/text.ts";
import { bytesOf } from "./content.ts";
import type { Delivery } from "./delivery.ts";
import { faultInName, OutputFolder, type RealLocation } from "./folder.ts";
import { ownerName } from "./manifest.ts";

export interface WantedFile extends RealLocation {
  readonly file: OutputFile;
  /** Its path within the folder, normalised. */
  readonly name: string;
  /** Its absolute path by way of the folder as it was asked for. */
  readonly shown: string;
  readonly owner: string;
  readonly delivery: Delivery;
}

/** All that is bound for one folder. */
export interface FolderFiles {
  readonly folder: OutputFolder;
  readonly files: WantedFile[];
  /** The owners all of whose files are here. */
  readonly complete: Set<string>;
}

export function placeFiles(deliveries: readonly Delivery[], diagnostics: Diagnostic[]): FolderFiles[] {
  const byFolder = new Map<string, FolderFiles>();
  for (const delivery of deliveries) {
    try {
      const folder = new OutputFolder(delivery.folder);
      if (!folder.real.blocker) {
        const empty = () => ({ folder, files: [], complete: new Set<string>() });
        addDelivery(remember(byFolder, folder.real.path, empty), delivery, diagnostics);
      } else if (delivery.files.length > 0) diagnostics.push(notAFolder(folder.real.blocker));
    } catch (thrown) {
      diagnostics.push(failureTo("use this folder", delivery.folder, thrown));
    }
  }
  findCollisions([...byFolder.values()], diagnostics);
  return [...byFolder.values()];
}

export function notAFolder(file: string): Diagnostic {
  return error("a folder is needed where this file is", { file }, "Move it away, or choose another output folder.");
}

function addDelivery({ folder, files, complete }: FolderFiles, delivery: Delivery, diagnostics: Diagnostic[]): void {
  const owner = ownerName(delivery, folder.real.path);
  if (!delivery.partial) complete.add(owner);
  for (const file of delivery.files) {
    const name = posix.normalize(file.path);
    const shown = join(folder.path, name);
    try {
      const fault = faultInName(name);
      const spot = fault ? undefined : folder.locate(name);
      if (spot) files.push({ file, name, shown, owner, delivery, ...spot });
      else {
        const message = `the target "${file.path}" ${fault ?? "leads out of the output folder through a symlink"}`;
        const hint = "Give it a plain path within the output folder, or choose another output folder.";
        diagnostics.push(error(message, file.position ?? { file: delivery.owner }, hint));
      }
    } catch (thrown) {
      diagnostics.push(failureTo("write this file", shown, thrown));
    }
  }
}

function findCollisions(byFolder: readonly FolderFiles[], diagnostics: Diagnostic[]): void {
  const refuse = (wanted: WantedFile, message: string) => {
    diagnostics.push(error(message, wanted.file.position ?? { file: wanted.shown }, "Rename one of them."));
  };
  const taken = new Map<string, WantedFile>();
  for (const wanted of byFolder.flatMap(({ files }) => files)) {
    const first = remember(taken, folded(wanted.path), () => wanted);
    if (first.path !== wanted.path) {
      refuse(wanted, `"${first.name}" and "${wanted.name}" differ only in letter case or in how accents are encoded`);
    } else if (first !== wanted && !areAlike(first.file, wanted.file)) {
      refuse(wanted, `two different files would be written to "${wanted.name}"`);
    }
  }
  const folders = new Set<string>();
  for (const [path, wanted] of taken) {
    for (let above = dirname(path); !folders.has(above); above = dirname(above)) {
      folders.add(above);
      const file = taken.get(above);
      if (file) refuse(wanted, `"${wanted.name}" needs a folder where the file "${file.name}" is to be written`);
    }
  }
}

function areAlike(one: OutputFile, other: OutputFile): boolean {
  return bytesOf(one.content).equals(bytesOf(other.content));
}
