// The extension for VS Code: a client of `weave lsp`, and three commands.
import { commands, type ExtensionContext, env, Uri, ViewColumn, window, workspace } from "vscode";
import { ImplementationRequest, LanguageClient } from "vscode-languageclient/node";
import { initializationOptionsOf, launchOf, type Settings } from "./launch.ts";
import { Previews } from "./preview.ts";

let client: LanguageClient | undefined;

const documentSelector = [
  ...["weave", "noweb", "markdown", "org"].map((language) => ({ scheme: "file", language })),
  { scheme: "file", pattern: "**/*.{org,pamphlet,rweb,pnw,lhs,lrb,pmd,texw}" },
];

function settings(): Settings {
  const own = workspace.getConfiguration("weave");
  return { command: own.get("command", []), servers: own.get("servers", {}), webs: own.get("webs", []) };
}

export async function activate({ subscriptions }: ExtensionContext): Promise<void> {
  const previews = new Previews();
  subscriptions.push(
    previews,
    commands.registerCommand("weave.preview", () => preview(previews)),
    commands.registerCommand("weave.counterpart", goToCounterpart),
    commands.registerCommand("weave.restart", restart),
    workspace.onDidGrantWorkspaceTrust(restart),
    workspace.onDidChangeConfiguration((change) => change.affectsConfiguration("weave") && restart()),
  );
  await restart();
}

export async function deactivate(): Promise<void> {
  await client?.dispose().catch(() => {});
}

async function restart(): Promise<void> {
  await deactivate();
  const initializationOptions = initializationOptionsOf(settings(), workspace.isTrusted);
  client = new LanguageClient("weave", launchOf(settings(), "lsp"), { documentSelector, initializationOptions });
  await client.start().catch(() => {
    void window.showErrorMessage(
      "Cannot start weave. Put weave-literate on PATH, or say where it is in the setting weave.command.",
    );
  });
}

async function preview(previews: Previews): Promise<void> {
  const uri = window.activeTextEditor?.document.uri.toString();
  const position = window.activeTextEditor?.selection.active;
  const found =
    uri &&
    (await client?.sendRequest<{ web: string; page: string } | null>("weave/page", {
      textDocument: { uri },
      position,
    }));
  if (!found) return void window.showInformationMessage("This file is not part of a web.");
  const address = await previews.addressOf(found.web, launchOf(settings(), "serve", found.web, "--no-tangle"));
  const page = await env.asExternalUri(Uri.parse(new URL(found.page, address).href));
  await commands.executeCommand("simpleBrowser.api.open", page, { viewColumn: ViewColumn.Beside, preserveFocus: true });
}

/** The editor would not send this request for a tangled file, which is in a language of its own. */
async function goToCounterpart(): Promise<void> {
  const editor = window.activeTextEditor;
  if (!editor || !client) return;
  const { document, selection } = editor;
  const params = client.code2ProtocolConverter.asTextDocumentPositionParams(document, selection.active);
  const found = await client.protocol2CodeConverter.asDefinitionResult(
    await client.sendRequest(ImplementationRequest.type, params),
  );
  const nothing = "There is no such place. Has the web been tangled?";
  await commands.executeCommand(
    "editor.action.goToLocations",
    document.uri,
    selection.active,
    found ?? [],
    "peek",
    nothing,
  );
}
