import { hash } from "node:crypto";
import { specInHeader } from "../spec/header.js";
import { mayHoldRegions } from "../spec/markers.js";
import { isSpecFile, isTypeScriptFile } from "../spec/paths.js";
import { decodeLoosely } from "./encoding.js";

/** What is remembered of a file's content, so that a file that hasn't changed needn't be opened. */
export interface Summary {
  readonly digest: string;
  /** A `spec` is a spec file, or a file that may hold regions. A `namer` is one that may have named outputs. */
  readonly role?: "spec" | "namer";
  /** The spec that the file's header names. */
  readonly writer?: string;
}

export const MAX_SPEC_BYTES = 5 * 1024 * 1024;

/** `to "PATH"` may also stand in a macro of an included spec. */
const MAY_NAME_OUTPUTS = /\bto[\s/]*["'`]|@(?:argsmith\s+)?include\b/;

export const digestOf = (content: string | Buffer): string => hash("sha1", content, "base64url");

export function summarize(path: string, bytes: Buffer): Summary {
  const digest = digestOf(bytes);
  if (!isSpecFile(path) && !isTypeScriptFile(path)) return { digest };
  // Without the zeros, the directives of a UTF-16 file that lacks its mark are seen, and the file is refused aloud.
  const text = decodeLoosely(bytes).replaceAll("\0", "");
  if (!isSpecFile(path)) {
    const writer = specInHeader(path, text);
    if (writer !== undefined) return { digest, writer };
    if (!mayHoldRegions(text)) return { digest };
  }
  return { digest, role: MAY_NAME_OUTPUTS.test(text) ? "namer" : "spec" };
}
