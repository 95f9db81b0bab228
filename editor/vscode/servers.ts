// One language server for each installed argsmith. A workspace usually has one, however many packages it holds.
import { Uri, window, workspace, type LogOutputChannel } from "vscode";
import { LanguageClient, RevealOutputChannelOn, type LanguageClientOptions } from "vscode-languageclient/node";
import { installationFor, NODE, type Installation } from "./installation.js";

const LANGUAGES = ["argsmith", "argsmith-tsx", "typescript", "typescriptreact"];

export class Servers {
  /** By script. A server that failed to start stays here as undefined, so that the user is told only once. */
  readonly #started = new Map<string, Promise<LanguageClient | undefined>>();
  #hasToldOfMissing = false;

  constructor(private readonly log: LogOutputChannel) {}

  /** The argsmith that may run for `file`. Where there is none, the user is told why: once, or always if they asked. */
  installationFor(file: Uri, wasAsked: boolean): Installation | undefined {
    const isAllowed = workspace.isTrusted && file.scheme === "file";
    const installation = isAllowed ? installationFor(file.fsPath) : undefined;
    if (installation || (!wasAsked && (!isAllowed || this.#hasToldOfMissing))) return installation;
    this.#hasToldOfMissing = true;
    void window.showWarningMessage(
      workspace.isTrusted
        ? `argsmith is not installed for ${workspace.asRelativePath(file)}, so only highlighting works. Run "npm install --save-dev argsmith" in its project.`
        : "argsmith runs only in a trusted workspace.",
    );
    return undefined;
  }

  /** The server for `file`, which starts if it must. */
  async serverFor(file: Uri, wasAsked: boolean): Promise<LanguageClient | undefined> {
    const installation = this.installationFor(file, wasAsked);
    if (!installation) return undefined;
    if (!this.#started.has(installation.script)) this.#started.set(installation.script, this.#start(installation));
    return this.#started.get(installation.script);
  }

  async stop(): Promise<void> {
    const clients = [...this.#started.values()];
    this.#started.clear();
    this.#hasToldOfMissing = false;
    await Promise.allSettled(clients.map(async (client) => (await client)?.dispose()));
  }

  async #start({ folder, script }: Installation): Promise<LanguageClient | undefined> {
    // Every server sees every buffer, since a target may be in another package. Only one speaks for each file.
    const speaksFor = (file: Uri): boolean => (installationFor(file.fsPath)?.script ?? script) === script;
    const options: LanguageClientOptions = {
      documentSelector: LANGUAGES.map((language) => ({ scheme: "file", language })),
      outputChannel: this.log,
      revealOutputChannelOn: RevealOutputChannelOn.Never,
      initializationFailedHandler: () => false,
      middleware: {
        handleDiagnostics: (file, diagnostics, next) => next(file, speaksFor(file) ? diagnostics : []),
        sendRequest: (type, params, token, next) => {
          const uri = (params as { textDocument?: { uri: string } } | undefined)?.textDocument?.uri;
          return uri && !speaksFor(Uri.parse(uri)) ? Promise.resolve(null as never) : next(type, params, token);
        },
      },
    };
    const run = { command: NODE.command, args: [script, "--lsp"], options: { cwd: folder, env: NODE.env } };
    const client = new LanguageClient("argsmith", "argsmith", run, options);
    try {
      await client.start();
      return client;
    } catch {
      void window.showErrorMessage(
        `The argsmith in ${folder} could not start a language server. It may be too old: upgrade it, and run "argsmith: Restart the Server".`,
      );
      return undefined;
    }
  }
}
