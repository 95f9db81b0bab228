import { MAX_BYTES } from "../base/limits.js";
import { stubOf, type Stub } from "../typescript/stub.js";
import { specInHeader } from "../spec/header.js";
import { mayHoldRegions } from "../spec/regions/markers.js";
import { isSpecFile, isTypeScriptFile } from "../base/paths.js";
import { decodeLoosely } from "./encoding.js";

/** What is remembered of a file's content, so that a file that hasn't changed needn't be opened. */
export interface Summary {
  /** Changes whenever the content does. */
  readonly digest: string;
  /** It is a spec file, or a TypeScript file that may hold regions. */
  readonly isSpec?: true;
  /** It is a spec that may have an `@expand … to "PATH"`. */
  readonly mayNameOutputs?: true;
  /** The spec that the file's header names. */
  readonly writer?: string;
  /** What the compiler needs of a file that no answer uses. */
  readonly stub?: Stub | undefined;
}

/** `to` before a string or a comment; or an `@include`, which may bring a macro that has one. */
const MAY_NAME_OUTPUTS = /\bto\s*(?:["'`]|\/[/*])|@(?:argsmith\s+)?include\b/;

/** Such a spec isn't even opened. UTF-16 takes two bytes a character, so expansion measures any smaller one itself. */
export const isOversizedSpec = (path: string, size: number): boolean => isSpecFile(path) && size > 2 * MAX_BYTES;

export function summarize(path: string, bytes: Uint8Array, digest: string): Summary {
  if (/\.[cm]?jsx?$/.test(path)) return { digest, stub: stubOf(path, decodeLoosely(bytes)) };
  if (!isSpecFile(path) && !isTypeScriptFile(path)) return { digest };
  // Without the zeros, the directives of a UTF-16 file with no byte order mark are seen, so that it gets an error.
  const text = decodeLoosely(bytes).replaceAll("\0", "");
  const summary: Summary = { digest, stub: isSpecFile(path) ? undefined : stubOf(path, text) };
  if (!isSpecFile(path)) {
    const writer = specInHeader(path, text);
    if (writer !== undefined) return { ...summary, writer };
    if (!mayHoldRegions(text)) return summary;
  }
  return { ...summary, isSpec: true, ...(MAY_NAME_OUTPUTS.test(text) && { mayNameOutputs: true }) };
}
