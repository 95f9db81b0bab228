import { raise } from "../base/diagnostics/diagnostics.js";
import { basename } from "../base/paths.js";

const BYTE_ORDER_MARKS = {
  "utf-8": [],
  "utf-8 with BOM": [0xef, 0xbb, 0xbf],
  "utf-16le": [0xff, 0xfe],
  "utf-16be": [0xfe, 0xff],
} as const;

export type Encoding = keyof typeof BYTE_ORDER_MARKS;
export type LineEnd = "\n" | "\r\n";

/** `encode` gives the file's bytes back exactly. */
export interface Decoded {
  /** Without the byte order mark. Line ends are as they were saved. */
  readonly text: string;
  readonly encoding: Encoding;
}

const utf8 = new TextDecoder();

function encodingOf(bytes: Uint8Array): Encoding {
  const startsWithMarkOf = (encoding: Encoding): boolean =>
    BYTE_ORDER_MARKS[encoding].every((byte, index) => bytes[index] === byte);
  return (["utf-8 with BOM", "utf-16le", "utf-16be"] as const).find(startsWithMarkOf) ?? "utf-8";
}

/** For a file that is read but never rewritten: a bad byte becomes U+FFFD, as it does for the compiler. */
export function decodeLoosely(bytes: Uint8Array): string {
  const encoding = encodingOf(bytes);
  return (encoding.startsWith("utf-8") ? utf8 : new TextDecoder(encoding)).decode(bytes);
}

export function encode({ text, encoding }: Decoded): Uint8Array {
  const marked = encoding === "utf-8" ? text : `\uFEFF${text}`;
  if (encoding.startsWith("utf-8")) return new TextEncoder().encode(marked);
  const view = new DataView(new ArrayBuffer(2 * marked.length));
  for (let at = 0; at < marked.length; at++) view.setUint16(2 * at, marked.charCodeAt(at), encoding === "utf-16le");
  return new Uint8Array(view.buffer);
}

/** The offset in the text of the first thing that isn't text, or -1. */
function firstFault(bytes: Uint8Array, decoded: Decoded): number {
  // U+FFFD stands for a bad byte, unless the file really holds that character.
  if (decoded.text.includes("\uFFFD")) {
    const at = encode(decoded).findIndex((byte, index) => byte !== bytes[index]);
    if (at >= 0) return decodeLoosely(bytes.subarray(0, at)).replace(/\uFFFD$/, "").length;
  }
  // UTF-16 without a byte order mark, and UTF-32, decode to text with a zero beside each of the first characters.
  return decoded.text.slice(0, 4).indexOf("\0");
}

/** Throws a `SpecError` at the first byte that can't be decoded. */
export function decode(path: string, bytes: Uint8Array): Decoded {
  const decoded = { text: decodeLoosely(bytes), encoding: encodingOf(bytes) };
  const start = firstFault(bytes, decoded);
  if (start < 0) return decoded;
  const span = { source: { path, text: decoded.text }, start, end: start + 1 };
  return raise(span, "undecodable-file", basename(path), decoded.encoding.startsWith("utf-8") ? "UTF-8" : "UTF-16");
}

export function lineEndOf(text: string): LineEnd {
  return text[text.indexOf("\n") - 1] === "\r" ? "\r\n" : "\n";
}
