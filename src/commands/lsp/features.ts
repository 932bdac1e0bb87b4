// Each request, and who answers it: the web itself where the cursor is on one of its names, or else the code's server.
import {
  type ClientCapabilities,
  CodeActionKind,
  type CodeActionParams,
  type Connection,
  type Location,
  type Position,
  type ServerCapabilities,
  type TextDocumentIdentifier,
  type TextDocumentPositionParams,
  type WorkspaceEdit,
} from "vscode-languageserver";
import { sectionsOf } from "../../model/web.ts";
import { pathToUrl } from "../../site/html.ts";
import { applyEditCommand, CodeCompletion } from "./code/completion.ts";
import { prepareRenameInCode, renameInCode } from "./code/rename.ts";
import { hoverInCode, locationsInCode, signatureInCode } from "./code/requests.ts";
import { codeActionsAt, resolved } from "./code-actions.ts";
import { placeInWeb, placesInCode } from "./counterparts.ts";
import { fileOf, workspaceEditOf } from "./places.ts";
import { outdated } from "./refusal.ts";
import { chunkNameAt } from "./web/chunk-names.ts";
import { completionsAt } from "./web/completion.ts";
import { definitionAt, hoverAt, referencesAt } from "./web/navigation.ts";
import { flatOutlineOf, foldsOf, outlineOf, symbolsMatching } from "./web/outline.ts";
import { renameChunk } from "./web/rename.ts";
import type { WebCursor, Workspace } from "./workspace.ts";

export const features: ServerCapabilities = {
  definitionProvider: true,
  typeDefinitionProvider: true,
  implementationProvider: true,
  referencesProvider: true,
  hoverProvider: true,
  completionProvider: { resolveProvider: true, triggerCharacters: [...".:>/{<#@\"'"] },
  signatureHelpProvider: { triggerCharacters: ["(", ","] },
  renameProvider: { prepareProvider: true },
  documentSymbolProvider: true,
  workspaceSymbolProvider: true,
  foldingRangeProvider: true,
  codeActionProvider: {
    resolveProvider: true,
    codeActionKinds: [CodeActionKind.QuickFix, CodeActionKind.RefactorExtract, CodeActionKind.RefactorInline],
  },
  executeCommandProvider: { commands: [applyEditCommand] },
};

type InFile = { readonly textDocument: TextDocumentIdentifier; readonly position?: Position };

export function answerRequests(connection: Connection, workspace: Workspace, editor: ClientCapabilities): void {
  /** Answers with null in a file that belongs to no web. */
  const inWeb = async <Result>(
    { textDocument, position = { line: 0, character: 0 } }: InFile,
    answer: (cursor: WebCursor) => Result | Promise<Result>,
    options?: { reread: boolean },
  ): Promise<Result | null> => {
    const cursor = await workspace.cursorAt(fileOf(textDocument.uri) ?? "", position, options);
    return cursor ? answer(cursor) : null;
  };
  const fromTangled = async ({ textDocument, position }: TextDocumentPositionParams): Promise<Location[] | null> => {
    const file = fileOf(textDocument.uri);
    const found = file === undefined ? [] : await placeInWeb(workspace, file, position);
    return found.length > 0 ? found : null;
  };

  connection.onDefinition(async (params, token) => {
    const found = await inWeb(
      params,
      async (at) => (await definitionAt(at)) ?? locationsInCode(at, "definition", {}, token),
    );
    return found ?? fromTangled(params);
  });
  connection.onTypeDefinition((params, token) =>
    inWeb(params, (at) => locationsInCode(at, "typeDefinition", {}, token)),
  );
  connection.onImplementation(async (params) => (await inWeb(params, placesInCode)) ?? fromTangled(params));
  connection.onReferences(({ context, ...params }, token) =>
    inWeb(
      params,
      async (at) =>
        (await referencesAt(at, context.includeDeclaration)) ?? locationsInCode(at, "references", { context }, token),
    ),
  );
  connection.onHover((params, token) => inWeb(params, async (at) => (await hoverAt(at)) ?? hoverInCode(at, token)));
  connection.onSignatureHelp((params, token) => inWeb(params, (at) => signatureInCode(at, token)));

  const completion = new CodeCompletion();
  connection.onCompletion((params, token) =>
    inWeb(params, async (at) => {
      const own = completionsAt(at);
      // The marks of a use may be the code's own, as << is in C.
      const isUse = own.length > 0 && chunkNameAt(at) !== undefined;
      const code = isUse ? undefined : await completion.list(at, params.context, token);
      return { isIncomplete: code?.isIncomplete ?? false, items: [...own, ...(code?.items ?? [])] };
    }),
  );
  connection.onCompletionResolve((item, token) => completion.resolve(item, token));
  connection.onExecuteCommand(async ({ command, arguments: [edit] = [] }) => {
    if (command === applyEditCommand) await connection.workspace.applyEdit(edit as WorkspaceEdit);
  });

  connection.onPrepareRename((params, token) =>
    inWeb(params, (at) => {
      const named = chunkNameAt(at);
      return named
        ? { range: named.range, placeholder: named.definition?.name ?? named.name }
        : prepareRenameInCode(at, token);
    }),
  );
  connection.onRenameRequest(({ newName, ...params }, token) => {
    const rename = async (at: WebCursor): Promise<WorkspaceEdit | null> => {
      const named = chunkNameAt(at);
      const edits = await (named ? renameChunk(at.snapshot, named, newName) : renameInCode(at, newName, token));
      if (!at.web.isCurrent(at.snapshot)) throw outdated();
      return edits && workspaceEditOf(edits);
    };
    return inWeb(params, rename, { reread: true });
  });

  // Our own request, for a command that opens the live preview.
  connection.onRequest("weave/page", (params: InFile) =>
    inWeb(params, ({ snapshot, file, position }) => {
      const section = snapshot.placeAt(file, position)?.section;
      const isOwn = section && sectionsOf(snapshot.linked.web).includes(section);
      return { web: snapshot.path, page: isOwn ? pathToUrl(`${section.page}.html`) : "" };
    }),
  );

  const takesTrees = editor.textDocument?.documentSymbol?.hierarchicalDocumentSymbolSupport;
  connection.onDocumentSymbol((params) =>
    inWeb(params, ({ snapshot, file }) => (takesTrees ? outlineOf(snapshot, file) : flatOutlineOf(snapshot, file))),
  );
  connection.onFoldingRanges((params) => inWeb(params, ({ snapshot, file }) => foldsOf(snapshot, file)));
  connection.onWorkspaceSymbol(async ({ query }) => {
    const snapshots = await Promise.all((await workspace.openWebs()).map((web) => web.current()));
    return snapshots.flatMap((snapshot) => (snapshot ? symbolsMatching(snapshot, query) : []));
  });

  connection.onCodeAction((params) => inWeb(params, (at) => codeActionsAt(at, params, editor)));
  connection.onCodeActionResolve(async (offer) => {
    const params = offer.data as CodeActionParams | undefined;
    return (params && (await inWeb(params, (at) => resolved(at, params, offer), { reread: true }))) ?? offer;
  });
}
