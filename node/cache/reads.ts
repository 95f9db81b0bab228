import { getOrAdd } from "../../base/maps.js";
import { entryOf } from "../../base/paths.js";
import type { Files } from "../../engine/files.js";
import { findSettings, type Read, type ReadKind } from "../../engine/tracked-files.js";
import { evaluateOnce } from "../format/evaluate.js";
import { digestOf } from "../host/digest.js";
import { withPlugAndPlay } from "../host/plug-and-play.js";

/** A read, and a short text that changes whenever its result does. Specs that read the same share one object. */
export type RecordedRead = readonly [read: Read, result: string];

const CODE_FILE = /\.(?:args|[cm]?[jt]sx?|json)$/;

function resultOf(run: Files, read: Read): string {
  const files = withPlugAndPlay(run);
  const space = read.indexOf(" ");
  const path = read.slice(space + 1);
  switch (read.slice(0, space) as ReadKind) {
    case "kind":
      return files.kind(path);
    case "text":
      return files.summary(path)?.digest ?? "missing";
    case "real":
      return files.realPath(path);
    case "stub":
      return digestOf(JSON.stringify(files.summary(path)?.stub ?? "none"));
    case "exports":
      return evaluateOnce(run, path).digest;
    case "list": {
      // Files that hold no code are left out, since editors and other tools keep making them.
      const entries = [...files.entries(path)]
        .filter(([name, { kind }]) => kind === "folder" || (kind === "file" && CODE_FILE.test(name)))
        .map(([name, { kind }]) => `${kind} ${name}`);
      return digestOf(entries.sort().join("/"));
    }
    case "settings": {
      const found = findSettings(files, path).map((name) => `${name} ${files.summary(entryOf(path, name))?.digest}`);
      return found.length === 0 ? "none" : digestOf(found.join());
    }
  }
}

export type Recorder = (read: Read) => RecordedRead;

/** Does each read once, so it serves only until the next write. */
export function recorderFor(files: Files): Recorder {
  const recorded = new Map<Read, RecordedRead>();
  return (read) => getOrAdd(recorded, read, () => [read, resultOf(files, read)] as const);
}
