// Gathers the blocks of a MarkdownCode section into paragraphs, each of which ends with its code.
import type { Conventions } from "../../model/conventions.ts";
import { type Diagnostic, warning } from "../../model/diagnostic.ts";
import { commentaryOf } from "../common/paragraphs.ts";
import { headingText } from "../common/titles.ts";
import { namedChunk } from "./chunk-header.ts";
import { type DraftParagraph, hasContent, isEmptyLine, namelessChunk, newDraft } from "./drafts.ts";
import type { MarkdownBlock } from "./markdown-blocks.ts";
import { nearHeaders } from "./near-headers.ts";
import { splitTags } from "./tags.ts";

export function paragraphsOf(
  blocks: readonly MarkdownBlock[],
  file: string,
  conventions: Conventions,
): { drafts: DraftParagraph[]; diagnostics: Diagnostic[] } {
  const drafts: DraftParagraph[] = [];
  const diagnostics: Diagnostic[] = [];
  let draft: DraftParagraph | undefined;
  let prose: string[] = [];
  let proseLine = 0;
  let awaitsCode = false;

  const close = (): void => {
    if (draft) draft.commentary = commentaryOf(prose, { file, line: proseLine });
    if (draft && hasContent(draft)) drafts.push(draft);
    // With nothing under it, the tag closes the step above.
    else if (draft?.tags.includes("step")) drafts.at(-1)?.tags.push("step");
    draft = undefined;
    prose = [];
  };

  for (const block of blocks) {
    const position = { file, line: block.line };
    if (block.kind === "prose" && isEmptyLine(block.text) && prose.length === 0) continue;
    if (block.kind === "prose" && isEmptyLine(block.text) && draft?.chunk) continue;
    if (block.kind === "heading" || (draft?.chunk && !(awaitsCode && block.kind === "code"))) close();
    draft ??= newDraft(position);

    if (block.kind === "heading") {
      const { text, tags } = splitTags(headingText(block.text), conventions.tagDelimiters);
      draft.heading = text || undefined;
      for (const tag of tags) draft.tags.push(tag);
    } else if (block.kind === "prose") {
      if (prose.length === 0) proseLine = block.line;
      prose.push(block.text);
    } else if (block.kind === "header") {
      draft.chunk = namedChunk(block.header, position, conventions, diagnostics);
    } else if (block.kind === "code") {
      draft.chunk = {
        ...(draft.chunk ?? namelessChunk(position)),
        lines: block.lines,
        language: draft.chunk?.language ?? block.language,
        indented: block.indented,
      };
      if (block.unclosed) diagnostics.push(warning("this fence is never closed", position, "end it with ```"));
    }
    awaitsCode = block.kind === "header";
  }
  close();
  for (const fault of nearHeaders(blocks, file, conventions)) diagnostics.push(fault);
  return { drafts, diagnostics };
}
