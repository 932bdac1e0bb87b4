// Works out which files a web tangles to, and what goes into each.

import { languageId, languageOfFile } from "../languages/index.ts";
import { phases, type TargetFile } from "../model/chunk.ts";
import { remember } from "../model/collections.ts";
import { type Section, sectionsOf, type Web } from "../model/web.ts";
import type { Definition, Target } from "./linked.ts";
import type { Edge } from "./uses.ts";

interface OpenTarget extends Target {
  file: TargetFile;
  readonly roots: Definition[];
  readonly sections: Section[];
}

export function findTargets(web: Web, definitions: readonly Definition[]): Target[] {
  const targets = new Map<string, OpenTarget>();
  const targetFor = (file: TargetFile, language: string | undefined): OpenTarget =>
    remember(targets, file.path, () => ({
      file,
      language: languageId(file.language ?? language ?? languageOfFile(file.path)?.id),
      roots: [],
      sections: [],
    }));

  const targetOfSection = new Map<Section, OpenTarget>();
  for (const part of [...web.modules, web]) {
    for (const section of sectionsOf(part)) {
      const file = section.target?.path === part.target?.path ? (web.target ?? section.target) : section.target;
      if (!file || !section.target) continue;
      const target = targetFor(file, section.language);
      target.sections.push(section);
      targetOfSection.set(section, target);
    }
  }

  for (const definition of definitions) {
    const [{ section, chunk }] = definition.pieces;
    const files = ownTargets(definition);
    for (const file of files) {
      const target = targetFor(file, chunk.language);
      // The file may be the one that is named after the web, and the chunk's options count all the same.
      if (target.roots.length === 0) target.file = { ...file, ...target.file };
      target.roots.push(definition);
    }
    if (definition.phase && files.length === 0) targetOfSection.get(section)?.roots.push(definition);
  }

  const rank = ({ phase = "normal" }: Definition): number => phases.indexOf(phase);
  for (const { roots } of targets.values()) roots.sort((one, other) => rank(one) - rank(other));
  return [...targets.values()].filter(({ roots, sections }) => roots.length > 0 || sections.some(hasConstants));
}

/** The files that a definition's own pieces send it to. */
function ownTargets({ pieces, replaced, usedIn }: Definition): TargetFile[] {
  if (replaced.length === 0 && !pieces.some(({ chunk }) => chunk.target)) return [];
  const files = new Map<string, TargetFile>();
  for (const { chunk } of [...pieces, ...replaced]) {
    const file = chunk.target;
    if (file && !(file.onlyIfUnused && usedIn.length > 0) && !files.has(file.path)) files.set(file.path, file);
  }
  return [...files.values()];
}

function hasConstants(section: Section): boolean {
  return section.paragraphs.some(({ constants }) => constants.length > 0);
}

export interface Destination {
  readonly target: Target;
  /** That of the nearest chunk on the way there that names one, else the target's. */
  readonly language: string;
}

/** For each definition, the first target that it ends up in. */
export function findDestinations(
  targets: readonly Target[],
  edgesFrom: (definition: Definition) => readonly Edge[],
): Map<Definition, Destination> {
  const destinations = new Map<Definition, Destination>();
  for (const target of targets) {
    const waiting = target.roots.map((definition) => ({ definition, inherited: target.language }));
    for (const { definition, inherited } of waiting) {
      if (destinations.has(definition)) continue;
      const language = languageId(definition.pieces[0].chunk.language ?? inherited);
      destinations.set(definition, { target, language });
      for (const { to } of edgesFrom(definition)) waiting.push({ definition: to, inherited: language });
    }
  }
  return destinations;
}
