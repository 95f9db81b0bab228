// A client for `argsmith --lsp`, for the tests and the benchmark. In a text, `¦` marks the cursor.
import { spawn } from "node:child_process";
import { EventEmitter, once } from "node:events";
import fs from "node:fs";
import path from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { createMessageConnection } from "vscode-languageserver/node";
import { TextDocument } from "vscode-languageserver-textdocument";

export const CURSOR = "¦";
const PATIENCE = 60_000;

export async function startEditor(bin, root, { nodeFlags = [], folders = [root] } = {}) {
  const stdio = ["pipe", "pipe", "inherit", "ipc"];
  const server = spawn(process.execPath, [...nodeFlags, bin, "--lsp", "--stdio"], { cwd: root, stdio });
  const connection = createMessageConnection(server.stdout, server.stdin);
  const [buffers, published, events] = [new Map(), new Map(), new EventEmitter()];
  /** The errors that the server has logged. */
  const faults = [];
  const uriOf = (file) => pathToFileURL(path.resolve(root, file)).href;
  const fileOf = (uri) => path.relative(root, fileURLToPath(uri)).replaceAll(path.sep, "/");
  const documentOf = (file) =>
    buffers.get(file) ??
    TextDocument.create("", "", 0, fs.readFileSync(path.resolve(root, file), "utf8").replace(/^\ufeff/, ""));

  server.on("exit", () => connection.dispose());
  connection.onNotification("window/logMessage", ({ message }) => faults.push(message));
  connection.onNotification("textDocument/publishDiagnostics", (params) => {
    published.set(fileOf(params.uri), params);
    events.emit("published");
  });
  connection.listen();
  const workspaceFolders = folders.map((folder) => ({ uri: uriOf(folder), name: folder }));
  await connection.sendRequest("initialize", { processId: null, rootUri: null, workspaceFolders, capabilities: {} });
  await connection.sendNotification("initialized", {});

  /** Puts a text in a file's buffer, and gives the parameters of a request at its cursor. */
  function type(file, marked) {
    const [uri, text, version] = [uriOf(file), marked.replace(CURSOR, ""), (buffers.get(file)?.version ?? 0) + 1];
    buffers.set(file, TextDocument.create(uri, "", version, text));
    if (version === 1)
      connection.sendNotification("textDocument/didOpen", { textDocument: { uri, languageId: "", version, text } });
    else
      connection.sendNotification("textDocument/didChange", {
        textDocument: { uri, version },
        contentChanges: [{ text }],
      });
    return { textDocument: { uri }, position: buffers.get(file).positionAt(Math.max(0, marked.indexOf(CURSOR))) };
  }

  return {
    server,
    faults,
    type,
    uriOf,
    request: (method, params) => connection.sendRequest(method, params),
    /** Types a text, and asks about its cursor. */
    ask: (method, file, marked, more) =>
      connection.sendRequest(`textDocument/${method}`, { ...type(file, marked), ...more }),

    close(file) {
      buffers.delete(file);
      connection.sendNotification("textDocument/didClose", { textDocument: { uri: uriOf(file) } });
    },

    /** Waits until the diagnostics of the buffer's present version pass a test. Each has `on`, the text that it marks. */
    async diagnostics(file, holds = () => true) {
      for (const signal = globalThis.AbortSignal.timeout(PATIENCE); ;) {
        const { version, diagnostics } = published.get(file) ?? {};
        const found = diagnostics?.map((one) => ({ ...one, on: documentOf(file).getText(one.range) }));
        if (found && version === buffers.get(file)?.version && holds(found)) return found;
        await once(events, "published", { signal }).catch(() => {
          throw new Error(`${file} never had ${holds}, but ${JSON.stringify({ found, faults }, null, 1)}`);
        });
      }
    },

    /** A location as `file:line:text`. */
    show: ({ uri, range }) => `${fileOf(uri)}:${range.start.line + 1}:${documentOf(fileOf(uri)).getText(range)}`,

    /** The new text of each file that an edit changes. */
    applied({ changes = {}, documentChanges = [] }) {
      const created = documentChanges.filter(({ kind }) => kind === "create").map(({ uri }) => uri);
      const edited = documentChanges
        .filter(({ edits }) => edits)
        .map(({ textDocument, edits }) => [textDocument.uri, edits]);
      const before = (uri) => (created.includes(uri) ? TextDocument.create(uri, "", 0, "") : documentOf(fileOf(uri)));
      const all = [...Object.entries(changes), ...edited];
      return Object.fromEntries(all.map(([uri, edits]) => [fileOf(uri), TextDocument.applyEdits(before(uri), edits)]));
    },

    /** Ends the server as an editor does, and gives its exit status. */
    async stop() {
      const ended = once(server, "exit");
      await connection.sendRequest("shutdown");
      await connection.sendNotification("exit");
      return (await ended)[0];
    },
  };
}
