// Tangles C and C++, so that a web may say things in any order.
import type { Conventions } from "../../../model/conventions.ts";
import { joinLines } from "../../../model/text.ts";
import { type Expanded, expandTarget } from "../../expander.ts";
import { type TangledLine, TangledLines } from "../../lines.ts";
import type { Shaping } from "../../shaping.ts";
import type { TangleJob } from "../../tangled.ts";
import { isBlank } from "../../white-space.ts";
import { constantLines } from "../constants.ts";
import { Braces } from "./braces.ts";
import { type CDeclaration, declarationOf } from "./declarations.ts";
import { CDraft } from "./draft.ts";
import { configuresLibrary, hoistIncludes } from "./includes.ts";
import { hoistDeclarations } from "./ordering.ts";
import { COutline, type Item } from "./outline.ts";
import { blocksHidingLocals } from "./shared-locals.ts";
import { findSlots } from "./slots.ts";

export interface ExpandedC extends Pick<Expanded, "linesBefore"> {
  readonly draft: CDraft;
}

export function tangleC(job: TangleJob, shaping: Shaping): TangledLines {
  const expanded = expandC(job, shaping);
  if (!expanded) return new TangledLines();
  if (!job.isFragment) arrangeC(job, expanded, constantLines(job));
  return expanded.draft.finish();
}

/** Expands with braces round chunks. Gives nothing if the budget runs out. */
export function expandC(job: TangleJob, shaping: Shaping): ExpandedC | undefined {
  const outline = new COutline(job.target.language);
  const braces = new Braces(outline);
  const { lines, linesBefore } = expandTarget(job, {
    ...shaping,
    bracketsAt: (site) =>
      (site.user.section.conventions.chunkBrackets === undefined ? braces.at(site) : undefined) ??
      shaping.bracketsAt(site),
  });
  if (job.budget.exceeded) return undefined;
  const draft = new CDraft(lines, outline, job.budget);
  if (outline.language !== "inc") {
    for (const [first, last] of blocksHidingLocals(
      lines.texts.map((_, line) => outline.codeAt(line)),
      braces.optional,
    )) {
      const rest = lines.texts[last]?.replace("}", "") ?? "";
      draft.change(first, undefined);
      draft.change(last, isBlank(rest) ? undefined : rest);
    }
  }
  return { draft, linesBefore };
}

const switches = {
  typedef: "earlyTypedefs",
  struct: "earlyStructs",
  prototype: "predeclareFunctions",
} as const satisfies Record<CDeclaration["kind"], keyof Conventions>;

/** Puts in order: standard includes, very early code, constants, types, prototypes and then the rest. */
export function arrangeC(job: TangleJob, { draft, linesBefore }: ExpandedC, constants: readonly TangledLine[]): void {
  const { conventions } = job.target.sections.at(-1) ?? job.target.roots[0]?.pieces[0].section ?? job.linked.web;
  const top = { line: Math.max(linesBefore("early"), draft.lines.texts[0]?.startsWith("#!") ? 1 : 0) };
  const isSetting = ({ text }: TangledLine, index: number): boolean =>
    configuresLibrary(text) && !text.endsWith("\\") && !constants[index - 1]?.text.startsWith("#if");
  draft.insert(0, constants.filter(isSetting));
  const includes = conventions.earlyIncludes === false ? new Set() : hoistIncludes(draft);
  draft.insert(
    top.line,
    constants.filter((line, index) => !isSetting(line, index)),
  );

  const items = draft.outline.items.filter((item) => item.start.line >= top.line && !includes.has(item));
  const declarations = new Map<Item, CDeclaration>();
  for (const item of items) {
    const declaration = declarationOf(item, draft);
    if (declaration && conventions[switches[declaration.kind]] !== false) declarations.set(item, declaration);
  }
  // InC makes names by pasting tokens, so there is no telling where one is first needed.
  const slots =
    draft.outline.language === "inc"
      ? new Map(Array.from(declarations.values(), (declaration) => [declaration, top]))
      : findSlots({ draft, items, declarations, top, constants: joinLines(constants) });
  hoistDeclarations(draft, slots);
}
