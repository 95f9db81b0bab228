// "Show the Expansion": a read-only document beside the spec, which follows as you type.
import { EventEmitter, Uri, ViewColumn, window, workspace, type TextDocumentContentProvider } from "vscode";
import type { Servers } from "./servers.js";

export const EXPANSION_SCHEME = "argsmith-expansion";

/** Formatting takes longer than a key, so the expansion waits for a pause of this many milliseconds. */
const PAUSE = 200;

/** The ending gives the document TypeScript's highlighting, and the query remembers the spec. */
function expansionOf(spec: Uri): Uri {
  const ending = /\.tsx(?:\.args)?$/.test(spec.path) ? "tsx" : "ts";
  return Uri.from({ scheme: EXPANSION_SCHEME, path: `${spec.path} (expanded).${ending}`, query: spec.toString() });
}

export const specOf = (document: Uri): Uri =>
  document.scheme === EXPANSION_SCHEME ? Uri.parse(document.query) : document;

export class Expansions implements TextDocumentContentProvider {
  readonly #changed = new EventEmitter<Uri>();
  readonly onDidChange = this.#changed.event;
  #timer: NodeJS.Timeout | undefined;

  constructor(private readonly servers: Servers) {}

  async provideTextDocumentContent(expansion: Uri): Promise<string> {
    const spec = specOf(expansion);
    const server = await this.servers.serverFor(spec, false);
    const textDocument = { uri: spec.toString() };
    const preview = await server?.sendRequest<{ text: string } | null>("argsmith/preview", { textDocument });
    return preview?.text ?? "";
  }

  async show(spec: Uri): Promise<void> {
    if (!(await this.servers.serverFor(spec, true))) return;
    const document = await workspace.openTextDocument(expansionOf(spec));
    await window.showTextDocument(document, { viewColumn: ViewColumn.Beside, preserveFocus: true, preview: false });
  }

  /** Refreshes all that are open: the file that changed may be a target or an include of any spec. */
  refreshSoon(): void {
    clearTimeout(this.#timer);
    this.#timer = setTimeout(() => {
      for (const { uri } of workspace.textDocuments) if (uri.scheme === EXPANSION_SCHEME) this.#changed.fire(uri);
    }, PAUSE);
  }
}
