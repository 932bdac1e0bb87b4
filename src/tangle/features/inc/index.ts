// Tangles InC, the dialect of C in which Inweb and Inform are written.
import type { Piece } from "../../../link/linked.ts";
import { remember } from "../../../model/collections.ts";
import { type Diagnostic, error } from "../../../model/diagnostic.ts";
import { TangledLines } from "../../lines.ts";
import type { Shaping } from "../../shaping.ts";
import type { TangleJob } from "../../tangled.ts";
import { functionName } from "../c/declarations.ts";
import type { CDraft } from "../c/draft.ts";
import { arrangeC, expandC } from "../c/index.ts";
import { constantLines } from "../constants.ts";
import { withMetadata } from "../metadata.ts";
import { Classes } from "./classes.ts";
import { Preform } from "./preform/index.ts";
import { IncSpelling } from "./spelling.ts";

const platform = ["#ifndef PLATFORM_WINDOWS", "#define PLATFORM_POSIX", "#endif"];

export function tangleInC(job: TangleJob, shaping: Shaping): TangledLines {
  const preform = new Preform(job);
  const classes = new Classes(job.diagnostics);
  const rewritten = new Map<unknown, ReturnType<Shaping["linesOf"]>>();
  const expanded = expandC(job, {
    ...shaping,
    linesOf: (piece) =>
      remember(rewritten, piece, () => classes.rewrite(piece, preform.rewrite(piece, shaping.linesOf(piece)))),
  });
  if (!expanded) return new TangledLines();
  const { draft, linesBefore } = expanded;
  if (job.isFragment) return withMetadata(draft.finish(), job);
  checkNamespaces(draft, job.diagnostics);
  arrangeC(job, expanded, constantLines(job, classes.constants()));
  draft.insert(linesBefore("early"), preform.declarations());
  draft.insert(linesBefore("normal", followsClassMarker(job)), classes.declarations());
  const spelling = new IncSpelling();
  const lines = withMetadata(draft.finish(), job);
  preform.respell(lines);
  spelling.respell(lines.texts);
  lines.prepend(platform.concat(spelling.declarations()));
  lines.pushAll(preform.registration(spelling.prefix));
  for (const text of spelling.registration()) lines.push(text);
  return lines;
}

/** Tells whether a piece is at or below `@m`. With no such marker, all are. */
function followsClassMarker({ target }: TangleJob): (piece: Piece) => boolean {
  const paragraphs = target.sections.flatMap((section) => section.paragraphs);
  const marker = paragraphs.findIndex(({ declaresClasses }) => declaresClasses);
  const above = new Set(paragraphs.slice(0, Math.max(marker, 0)));
  return ({ paragraph }) => !above.has(paragraph);
}

function checkNamespaces(draft: CDraft, diagnostics: Diagnostic[]): void {
  for (const item of draft.outline.items) {
    const origin = item.kind === "function" ? draft.lines.originAt(item.start.line) : undefined;
    const name = origin?.place.section.conventions.enforceNamespaces ? functionName(item, draft) : undefined;
    if (!origin || !name || name === "main") continue;
    const { namespace = "" } = origin.place.section;
    const bare = name.slice(name.lastIndexOf(":") + 1);
    if (name === namespace + bare) continue;
    const message = `the function ${name} is not in its section's namespace`;
    const hint = `call it ${namespace}${bare}, or change the namespace in the section's title line`;
    diagnostics.push(error(message, { file: origin.file, line: origin.line }, hint));
  }
}
