import { hash } from "node:crypto";
import { mayBringGlobals } from "../typescript/globals.js";
import { specInHeader } from "../spec/header.js";
import { mayHoldRegions } from "../spec/regions/markers.js";
import { isSpecFile, isTypeScriptFile } from "../base/paths.js";
import { decodeLoosely } from "./encoding.js";

/** What is remembered of a file's content, so that a file that hasn't changed needn't be opened. */
export interface Summary {
  readonly digest: string;
  /** A `spec` is a spec file, or a file that may hold regions. A `namer` is one that may have named outputs. */
  readonly role?: "spec" | "namer";
  /** The spec that the file's header names. */
  readonly writer?: string;
  /** It is a module with no global declarations, so it matters only to what imports it. Of a spec file: its output is. */
  readonly selfContained?: true;
}

/** `to "PATH"` may also stand in a macro of an included spec. */
const MAY_NAME_OUTPUTS = /\bto[\s/]*["'`]|@(?:argsmith\s+)?include\b/;

/** A spec's imports may be dropped, and its `export` may stand in a namespace, so the test for one is stricter. */
function isSelfContained(path: string, text: string): boolean {
  if (mayBringGlobals(text)) return false;
  if (isSpecFile(path))
    return /^[ \t]*(?:export|@use|@\w+ export)\b/m.test(text) && !/\b(?:global|module|namespace|include)\b/.test(text);
  return /^(?:import|export)\b/m.test(text) && !/\bdeclare\s+(?:global|module)\b/.test(text);
}

export const digestOf = (content: string | Buffer): string => hash("sha1", content, "base64url");

export function summarize(path: string, bytes: Buffer): Summary {
  const digest = digestOf(bytes);
  if (!isSpecFile(path) && !isTypeScriptFile(path)) return { digest };
  // Without the zeros, the directives of a UTF-16 file that lacks its mark are seen, and the file is refused aloud.
  const text = decodeLoosely(bytes).replaceAll("\0", "");
  const summary: Summary = { digest, ...(isSelfContained(path, text) && { selfContained: true }) };
  if (!isSpecFile(path)) {
    const writer = specInHeader(path, text);
    if (writer !== undefined) return { ...summary, writer };
    if (!mayHoldRegions(text)) return summary;
  }
  return { ...summary, role: MAY_NAME_OUTPUTS.test(text) ? "namer" : "spec" };
}
