// Offers quick fixes and refactorings. To try one out costs a reading of the web, so that waits until it is chosen.
import {
  type ClientCapabilities,
  type CodeAction,
  CodeActionKind,
  type CodeActionParams,
  type WorkspaceEdit,
} from "vscode-languageserver";
import { workspaceEditOf } from "./places.ts";
import { outdated } from "./refusal.ts";
import type { Action } from "./web/action.ts";
import { quickFixesAt } from "./web/quick-fixes.ts";
import { refactoringsAt } from "./web/refactorings.ts";
import type { WebCursor } from "./workspace.ts";

/** An editor that cannot ask for an edit later gets those that are sound, with their edits. */
export async function codeActionsAt(
  cursor: WebCursor,
  params: CodeActionParams,
  editor: ClientCapabilities,
): Promise<CodeAction[]> {
  const asksLater = editor.textDocument?.codeAction?.resolveSupport?.properties.includes("edit");
  const ours = params.context.diagnostics.filter(({ source }) => source === "weave");
  const offers: CodeAction[] = [];
  for (const action of await actionsAt(cursor, params)) {
    const { title, kind } = action;
    const offer = { title, kind, diagnostics: kind === CodeActionKind.QuickFix ? ours : undefined };
    const edit = asksLater ? undefined : await editOf(action, cursor).catch(() => undefined);
    if (asksLater) offers.push({ ...offer, data: params });
    else if (edit) offers.push({ ...offer, edit });
  }
  return offers;
}

export async function resolved(cursor: WebCursor, params: CodeActionParams, offer: CodeAction): Promise<CodeAction> {
  const action = (await actionsAt(cursor, params)).find(({ title }) => title === offer.title);
  if (!action) throw outdated();
  return { ...offer, edit: await editOf(action, cursor) };
}

async function actionsAt(
  { snapshot, file }: WebCursor,
  { range, context: { only } }: CodeActionParams,
): Promise<Action[]> {
  const actions = [...(await quickFixesAt(snapshot, file, range)), ...refactoringsAt(snapshot, file, range)];
  return actions.filter(({ kind }) => only?.some((wanted) => `${kind}.`.startsWith(`${wanted}.`)) ?? true);
}

async function editOf(action: Action, { web, snapshot }: WebCursor): Promise<WorkspaceEdit> {
  const edits = await action.edits();
  if (!web.isCurrent(snapshot)) throw outdated();
  return workspaceEditOf(edits, snapshot.options.unsaved);
}
