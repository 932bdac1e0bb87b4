// Completion in code, with the imports that an item brings.
import {
  type CancellationToken,
  type CompletionContext,
  type CompletionItem,
  type CompletionList,
  CompletionTriggerKind,
  type Range,
} from "vscode-languageserver";
import { remember } from "../../../model/collections.ts";
import { workspaceEditOf } from "../places.ts";
import type { WebCursor } from "../workspace.ts";
import { ask, type Seat } from "./proxy.ts";

/** An item's own edits must be in its file, so an import that belongs in another section is made by this command. */
export const applyEditCommand = "weave.applyEdit";

/** The latest list, which is the only one whose items an editor still resolves. */
interface Offered {
  readonly id: number;
  readonly seat: Seat;
  readonly file: string;
  readonly items: readonly CompletionItem[];
}

export class CodeCompletion {
  #offered?: Offered;
  #lists = 0;

  async list(
    cursor: WebCursor,
    context: CompletionContext | undefined,
    token: CancellationToken,
  ): Promise<CompletionList> {
    const [seat] = await cursor.web.proxy.seatsAt(cursor, "left");
    const provider = seat?.capabilities.completionProvider;
    const isTriggered = context?.triggerKind === CompletionTriggerKind.TriggerCharacter;
    // We have to name the characters that start a completion before we know which servers there will be.
    const isWanted = provider && (!isTriggered || provider.triggerCharacters?.includes(context.triggerCharacter ?? ""));
    const answer =
      seat && isWanted
        ? await ask<CompletionList | CompletionItem[]>(seat, "textDocument/completion", { context }, token)
        : null;
    if (!seat || !answer) return { isIncomplete: false, items: [] };

    const { items, isIncomplete } = Array.isArray(answer) ? { items: answer, isIncomplete: false } : answer;
    const offered = { id: ++this.#lists, seat, file: cursor.file, items };
    this.#offered = offered;
    const rangeInWeb = rangeMapper(offered);
    return {
      isIncomplete,
      items: items.flatMap((item, at) => inWeb({ ...item, data: [offered.id, at] }, offered, rangeInWeb) ?? []),
    };
  }

  async resolve(item: CompletionItem, token: CancellationToken): Promise<CompletionItem> {
    const offered = this.#offered;
    const [id, at] = Array.isArray(item.data) ? item.data : [];
    const original = offered?.id === id ? offered?.items[at] : undefined;
    if (!original || !offered?.seat.capabilities.completionProvider?.resolveProvider) return item;
    const resolved = await offered.seat.server.request<CompletionItem>("completionItem/resolve", original, token);
    return (resolved && inWeb({ ...resolved, data: item.data }, offered, rangeMapper(offered))) ?? item;
  }
}

/** Thousands of items have the same one or two ranges. */
function rangeMapper({ seat, file }: Offered): (range: Range) => Range | null {
  const known = new Map<string, Range | null>();
  return (range) =>
    remember(known, `${range.start.line} ${range.start.character} ${range.end.line} ${range.end.character}`, () => {
      // What is typed at the very end of a chunk goes there, and not into the code that its user has next.
      const span = seat.document.exactly(range, "left");
      return span?.file === file ? span.range : null;
    });
}

/** Gives nothing for an item whose own edit is not in the web. A server's commands are its own, and are dropped. */
function inWeb(
  item: CompletionItem,
  { seat, file }: Offered,
  rangeInWeb: (range: Range) => Range | null,
): CompletionItem | undefined {
  const { textEdit, additionalTextEdits, command: _, ...rest } = item;
  const mapped: CompletionItem = rest;
  if (textEdit) {
    const [insert, replace] = ("range" in textEdit ? [textEdit.range] : [textEdit.insert, textEdit.replace]).map(
      rangeInWeb,
    );
    if (!insert) return undefined;
    const { newText } = textEdit;
    mapped.textEdit = replace ? { newText, insert, replace } : { newText, range: insert };
  }
  const edits = additionalTextEdits?.map((edit) => seat.document.editOf(edit)) ?? [];
  if (edits.length === 0 || !edits.every((edit) => edit !== undefined)) return mapped;
  const elsewhere = edits.filter((edit) => edit.file !== file);
  mapped.additionalTextEdits = edits
    .filter((edit) => edit.file === file)
    .map(({ range, newText }) => ({ range, newText }));
  if (elsewhere.length > 0)
    mapped.command = { title: "Import", command: applyEditCommand, arguments: [workspaceEditOf(elsewhere)] };
  return mapped;
}
