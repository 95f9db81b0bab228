// `argsmith --lsp`: joins each message of the language server protocol to its file in features/.
import { Console } from "node:console";
import { setTimeout as sleep } from "node:timers/promises";
import * as lsp from "vscode-languageserver/node";
import { TextDocument } from "vscode-languageserver-textdocument";
import { describeCompletion } from "./features/code-completion.js";
import { completion } from "./features/completion.js";
import { definition } from "./features/definition.js";
import { folding } from "./features/folding.js";
import { hover } from "./features/hover.js";
import { origin } from "./features/origin.js";
import { outline } from "./features/outline.js";
import { preview } from "./features/preview.js";
import { quickFixes } from "./features/quick-fixes.js";
import { references } from "./features/references.js";
import { RenameRefusal, rename, renameSubject } from "./features/rename.js";
import { signatureHelp } from "./features/signature-help.js";
import type { Caret } from "./names.js";
import { Publisher } from "./publisher.js";
import type { FileRange } from "./reading/units.js";
import type { Snapshot } from "./snapshot.js";
import { pathOf, Workspace } from "./workspace.js";

const CAPABILITIES: lsp.ServerCapabilities = {
  textDocumentSync: { openClose: true, change: lsp.TextDocumentSyncKind.Incremental },
  completionProvider: { triggerCharacters: ["@", "#", ".", '"', "/"], resolveProvider: true },
  signatureHelpProvider: { triggerCharacters: ["(", ","] },
  hoverProvider: true,
  definitionProvider: true,
  referencesProvider: true,
  renameProvider: { prepareProvider: true },
  documentSymbolProvider: { label: "argsmith" },
  foldingRangeProvider: true,
  codeActionProvider: { codeActionKinds: ["quickfix"] },
  workspace: { workspaceFolders: { supported: true, changeNotifications: true } },
};

interface Params {
  readonly textDocument: lsp.TextDocumentIdentifier;
  readonly position?: lsp.Position;
}

class Server {
  readonly workspace = new Workspace(() => this.publisher.schedule());
  readonly publisher: Publisher = new Publisher(this.workspace, {
    inTurn: (work) => this.#inTurn(work),
    send: (params) => void this.connection.sendDiagnostics(params),
  });
  #lastWork: Promise<unknown> = Promise.resolve();
  #messages = 0;
  readonly connection = lsp.createConnection(process.stdin, process.stdout, {
    messageStrategy: {
      handleMessage: (message, next) => {
        this.#messages++;
        return next(message);
      },
    },
  });

  /** Keys that came while the compiler was busy may outdate the next piece of work, so they are read first. */
  async #readWaitingMessages(): Promise<void> {
    for (let seen; seen !== this.#messages; await sleep(1)) seen = this.#messages;
  }

  /** The compiler sees one text at a time, so all work takes turns. A fault is logged, and gives no answer. */
  #inTurn<Result>(work: () => Promise<Result>): Promise<Result | lsp.ResponseError | null> {
    const result = this.#lastWork
      .then(() => this.#readWaitingMessages())
      .then(work)
      .catch((error: unknown) => {
        if (error instanceof RenameRefusal)
          return new lsp.ResponseError(lsp.LSPErrorCodes.RequestFailed, error.message);
        this.connection.console.error(error instanceof Error ? (error.stack ?? error.message) : String(error));
        return null;
      });
    this.#lastWork = result;
    return result;
  }

  /** Answers null for a file with no directives, and for a request that was cancelled or that a newer key has outdated. */
  answer<Given extends Params, Result>(
    feature: (cursor: Caret, params: Given) => Promise<Result | undefined> | Result,
    files: "specs" | "any" = "specs",
  ): (params: Given, token: lsp.CancellationToken) => Promise<Result | lsp.ResponseError<never> | null> {
    return (params, token) => {
      const path = pathOf(params.textDocument.uri);
      if (path === undefined) return Promise.resolve(null);
      const version = (): number | undefined => this.workspace.buffers.get(path)?.version;
      const asked = version();
      return this.#inTurn(async () => {
        if (token.isCancellationRequested || (params.position && version() !== asked)) return null;
        const snapshot = this.workspace.snapshot();
        if (files === "specs" && (!snapshot.isSpec(path) || snapshot.isPastLimits(path))) return null;
        const offset = params.position ? snapshot.document(path).offsetAt(params.position) : 0;
        return (await feature({ snapshot, path, offset }, params)) ?? null;
      }) as Promise<Result | lsp.ResponseError<never> | null>;
    };
  }

  locationOf(snapshot: Snapshot, place: FileRange): lsp.Location {
    return { uri: this.workspace.uriOf(place.path), range: snapshot.rangeOf(place.path, place) };
  }
}

function followWorkspace({ connection, workspace, publisher }: Server): void {
  connection.onInitialize(({ workspaceFolders, rootUri }) => {
    workspace.setFolders(workspaceFolders?.map(({ uri }) => uri) ?? (rootUri ? [rootUri] : []));
    return { capabilities: CAPABILITIES, serverInfo: { name: "argsmith" } };
  });
  connection.onInitialized(() => {
    connection.onNotification(lsp.DidChangeWorkspaceFoldersNotification.type, ({ event: { added, removed } }) => {
      workspace.setFolders(
        added.map(({ uri }) => uri),
        removed.map(({ uri }) => uri),
      );
    });
  });
  connection.onDidChangeWatchedFiles(() => publisher.schedule());
  connection.onShutdown(() => {
    publisher.stop();
    return workspace.close();
  });

  const buffers = new lsp.TextDocuments(TextDocument);
  const update = (uri: string, buffer: TextDocument | undefined): void => {
    const path = pathOf(uri);
    if (path === undefined) return;
    workspace.setBuffer(path, buffer);
    publisher.schedule(path);
  };
  buffers.onDidChangeContent(({ document }) => update(document.uri, document));
  buffers.onDidClose(({ document }) => update(document.uri, undefined));
  buffers.listen(connection);
}

function answerRequests(server: Server): void {
  const { connection, workspace, publisher } = server;
  const answer = server.answer.bind(server);
  const locations = ({ snapshot }: Caret, places: FileRange[]): lsp.Location[] =>
    places.map((place) => server.locationOf(snapshot, place));

  // The items of a completion are too many to each carry their place.
  let completed: lsp.CompletionParams | undefined;
  connection.onCompletion(
    answer((cursor, params) => ((completed = params), completion(cursor, params.context?.triggerCharacter))),
  );
  connection.onCompletionResolve(async (item, token) => {
    const described =
      item.data && completed && (await answer((cursor) => describeCompletion(cursor, item))(completed, token));
    return described || item;
  });
  connection.onSignatureHelp(answer(signatureHelp));
  connection.onHover(
    answer(async (cursor) => {
      const found = await hover(cursor);
      if (!found?.markdown) return undefined;
      const range = cursor.snapshot.rangeOf(cursor.path, found.range);
      return { contents: { kind: lsp.MarkupKind.Markdown, value: found.markdown }, range };
    }),
  );
  connection.onDefinition(answer(async (cursor) => locations(cursor, await definition(cursor))));
  connection.onReferences(
    answer(async (cursor, { context }) =>
      locations(cursor, await references(cursor, workspace.folders, context?.includeDeclaration ?? true)),
    ),
  );
  connection.onPrepareRename(
    answer(async (cursor) => {
      const subject = await renameSubject(cursor);
      return subject && cursor.snapshot.rangeOf(cursor.path, subject.word);
    }),
  );
  connection.onRenameRequest(
    answer(async (cursor, { newName }) => {
      const changes: Record<string, lsp.TextEdit[]> = {};
      for (const replacement of await rename(cursor, workspace.folders, newName)) {
        const { uri, range } = server.locationOf(cursor.snapshot, replacement);
        (changes[uri] ??= []).push({ range, newText: replacement.text });
      }
      return Object.keys(changes).length > 0 ? { changes } : undefined;
    }),
  );
  connection.onDocumentSymbol(answer(({ snapshot, path }) => outline(snapshot, path)));
  connection.onFoldingRanges(answer(({ snapshot, path }) => folding(snapshot, path)));
  connection.onCodeAction(
    answer(({ snapshot, path }, { range }) =>
      quickFixes(snapshot, path, range, publisher.diagnosticsOf(path), (file) => workspace.uriOf(file)),
    ),
  );
  const previewText = answer(async ({ snapshot, path }) => ({ text: (await preview(snapshot, path)).text }), "any");
  connection.onRequest<unknown, never>("argsmith/preview", previewText);
  connection.onRequest(
    "argsmith/origin",
    answer(async ({ snapshot, path }, { position, inPreview = false }: Required<Params> & { inPreview?: boolean }) => {
      const place = await origin(snapshot, path, position, inPreview);
      return place && server.locationOf(snapshot, place);
    }, "any"),
  );
}

/** Serves on standard input and output. The library ends the process when the editor says so, or goes away. */
export function serve(): void {
  // A formatter's plugin may log, and standard output is the protocol's.
  globalThis.console = new Console(process.stderr);
  const server = new Server();
  followWorkspace(server);
  answerRequests(server);
  server.connection.listen();
}
