// The open buffers and the disk, as one snapshot that is made anew whenever either changes.
import { fileURLToPath, pathToFileURL } from "node:url";
import type { TextDocument } from "vscode-languageserver-textdocument";
import { getOrAdd } from "../base/maps.js";
import { isInside, relative, resolve } from "../base/paths.js";
import { withTexts } from "../engine/files.js";
import { Disk } from "../node/host/disk.js";
import { realPathOf, stampsHold } from "../node/host/stat.js";
import { Tools } from "../node/host/tools.js";
import { FolderWatcher } from "../node/watch/folders.js";
import { Services } from "../reflect/ts6/service/index.js";
import { Snapshot } from "./snapshot.js";

/** The path that the editor has. It may lead through links. Undefined for a buffer that is no file. */
function givenPathOf(uri: string): string | undefined {
  try {
    return resolve(fileURLToPath(uri));
  } catch {
    return undefined;
  }
}

/** Like the command line, the server knows a file by its real folder. */
export function pathOf(uri: string): string | undefined {
  const given = givenPathOf(uri);
  return given && resolve(realPathOf(resolve(given, "..")), relative(resolve(given, ".."), given));
}

export class Workspace {
  /** By path. */
  readonly buffers = new Map<string, TextDocument>();
  /** The real path of each workspace folder, by the path that the editor has. */
  readonly #folders = new Map<string, string>();
  readonly #tools = new Tools();
  readonly #services = new Services();
  #watcher: FolderWatcher | undefined;
  #disk = new Disk();
  #specsByFolder = new Map<string, readonly string[]>();
  #snapshot: Snapshot | undefined;

  /** `onDiskEvent` is told that a file which some spec depends on may have changed. */
  constructor(private readonly onDiskEvent: () => void) {}

  get folders(): string[] {
    return [...this.#folders.values()];
  }

  setFolders(added: readonly string[], removed: readonly string[] = []): void {
    for (const folder of removed.flatMap((uri) => givenPathOf(uri) ?? [])) this.#folders.delete(folder);
    for (const folder of added.flatMap((uri) => givenPathOf(uri) ?? [])) this.#folders.set(folder, realPathOf(folder));
  }

  /** Takes in a buffer that was opened or changed, or with undefined, one that was closed. */
  setBuffer(path: string, buffer: TextDocument | undefined): void {
    if (buffer) this.buffers.set(path, buffer);
    else this.buffers.delete(path);
    this.#snapshot = undefined;
  }

  /** The name that the editor has for a file, so that it doesn't open the file a second time through a link. */
  uriOf(path: string): string {
    const [given, real] = [...this.#folders].find(([, folder]) => isInside(folder, path)) ?? [];
    return (
      this.buffers.get(path)?.uri ?? pathToFileURL(given && real ? resolve(given, relative(real, path)) : path).href
    );
  }

  /** The disk is looked at each time, since an event may come after the request that it matters to. */
  snapshot(): Snapshot {
    const stamps = this.#disk.stamps();
    if (!stamps || !stampsHold(stamps)) {
      this.#disk = new Disk(this.#disk.stamped);
      this.#specsByFolder = new Map();
      this.#snapshot = undefined;
    }
    return (this.#snapshot ??= this.#takeSnapshot());
  }

  #takeSnapshot(): Snapshot {
    // An editor that keeps a byte order mark in its buffer counts it as a column.
    const texts = [...this.buffers].map(([path, buffer]) => [path, buffer.getText().replace(/^\ufeff/, " ")] as const);
    const files = withTexts(this.#disk, new Map(texts));
    const onDisk = this.#tools.hostFor(this.#disk);
    const found = this.#specsByFolder;
    // Walking a large package takes longer than all else that a key needs, so it is done only when the disk changes.
    const findSpecs = (folder: string): string[] => {
      const unsaved = texts.map(([path]) => path).filter((path) => isInside(folder, path));
      const all = [...getOrAdd(found, folder, () => onDisk.findSpecs(folder)), ...unsaved];
      return [...new Set(all)].filter((path) => files.summary(path)?.isSpec);
    };
    return new Snapshot({ ...this.#tools.hostFor(files), findSpecs }, this.#services);
  }

  /** Listens for changes to all that has been read. */
  watch(): void {
    this.#watcher ??= new FolderWatcher(this.folders[0] ?? resolve(process.cwd()), this.onDiskEvent);
    this.#watcher.follow(this.#disk.touched());
  }

  async close(): Promise<void> {
    this.#watcher?.close();
    await this.#tools.close();
  }
}
