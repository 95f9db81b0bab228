// The VS Code extension. It starts nothing until a spec, or a TypeScript file with a directive, is open.
import { commands, window, workspace, type ExtensionContext, type TextDocument, type TextEditor } from "vscode";
import type { Location } from "vscode-languageclient/node";
import { isSpecFile, isTypeScriptFile } from "../../base/paths.js";
import { specInHeader } from "../../spec/header.js";
import { mayHoldRegions } from "../../spec/regions/markers.js";
import { EXPANSION_SCHEME, Expansions, specOf } from "./expansion.js";
import { Generator } from "./generate.js";
import { installationFor } from "./installation.js";
import { Servers } from "./servers.js";

let servers: Servers;

const hasRegions = (document: TextDocument): boolean =>
  isTypeScriptFile(document.uri.path) && mayHoldRegions(document.getText());

function serve(document: TextDocument): void {
  if (isSpecFile(document.uri.path) || hasRegions(document)) void servers.serverFor(document.uri, false);
}

function showsGeneratedText(document: TextDocument): boolean {
  const { scheme, path } = document.uri;
  return scheme === EXPANSION_SCHEME || hasRegions(document) || specInHeader(path, document.getText()) !== undefined;
}

/** The context menu has "Go to the Spec That Wrote This" only where it can work. */
function updateMenu(editor: TextEditor | undefined): void {
  void commands.executeCommand(
    "setContext",
    "argsmith.showsGeneratedText",
    editor && showsGeneratedText(editor.document),
  );
}

async function goToSpec({ document, selection }: TextEditor): Promise<void> {
  const file = specOf(document.uri);
  const server = await servers.serverFor(file, true);
  if (!server) return;
  const origin = await server.sendRequest<Location | null>("argsmith/origin", {
    textDocument: { uri: file.toString() },
    position: server.code2ProtocolConverter.asPosition(selection.active),
    inPreview: document.uri.scheme === EXPANSION_SCHEME,
  });
  if (!origin) return void window.showInformationMessage("No spec wrote this line.");
  const { uri, range } = server.protocol2CodeConverter.asLocation(origin);
  const visible = window.visibleTextEditors.find((editor) => editor.document.uri.toString() === uri.toString());
  await window.showTextDocument(uri, { selection: range, viewColumn: visible?.viewColumn });
}

export function activate({ subscriptions }: ExtensionContext): void {
  const log = window.createOutputChannel("argsmith", { log: true });
  servers = new Servers(log);
  const expansions = new Expansions(servers);
  const generator = new Generator(log);
  const serveOpenFiles = (): void => workspace.textDocuments.forEach(serve);

  const onEditor = (name: string, run: (editor: TextEditor) => Promise<void>): void => {
    subscriptions.push(commands.registerCommand(name, () => window.activeTextEditor && run(window.activeTextEditor)));
  };
  onEditor("argsmith.showExpansion", ({ document }) => expansions.show(specOf(document.uri)));
  onEditor("argsmith.goToSpec", goToSpec);
  onEditor("argsmith.generate", async ({ document }) => {
    const installation = servers.installationFor(specOf(document.uri), true);
    if (installation) await generator.generate(installation);
  });

  subscriptions.push(
    log,
    commands.registerCommand("argsmith.restart", () => servers.stop().then(serveOpenFiles)),
    workspace.registerTextDocumentContentProvider(EXPANSION_SCHEME, expansions),
    workspace.onDidGrantWorkspaceTrust(serveOpenFiles),
    workspace.onDidOpenTextDocument(serve),
    window.onDidChangeActiveTextEditor(updateMenu),
    workspace.onDidChangeTextDocument(({ document }) => {
      if (document.uri.scheme !== "file") return;
      serve(document);
      expansions.refreshSoon();
    }),
    workspace.onDidSaveTextDocument(({ uri }) => {
      const isOn = workspace.isTrusted && workspace.getConfiguration("argsmith", uri).get("generateOnSave") === true;
      const isInput = isSpecFile(uri.path) || isTypeScriptFile(uri.path) || uri.path.endsWith(".json");
      const installation = isOn && isInput && uri.scheme === "file" ? installationFor(uri.fsPath) : undefined;
      if (installation) void generator.generate(installation);
    }),
  );
  serveOpenFiles();
  updateMenu(window.activeTextEditor);
}

export const deactivate = (): Promise<void> => servers.stop();
