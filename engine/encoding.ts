import { raise } from "../base/diagnostics/diagnostics.js";
import { basename } from "../base/paths.js";

const MARKS = {
  "utf-8": [],
  "utf-8 with mark": [0xef, 0xbb, 0xbf],
  "utf-16le": [0xff, 0xfe],
  "utf-16be": [0xfe, 0xff],
} as const;

export type Encoding = keyof typeof MARKS;
export type LineEnd = "\n" | "\r\n";

/** `encode` gives the file's bytes back exactly. */
export interface Decoded {
  /** Without the byte order mark. Line ends are as they were saved. */
  readonly text: string;
  readonly encoding: Encoding;
}

function encodingOf(bytes: Buffer): Encoding {
  const marked = ["utf-8 with mark", "utf-16le", "utf-16be"] as const;
  return marked.find((encoding) => MARKS[encoding].every((byte, index) => bytes[index] === byte)) ?? "utf-8";
}

/** For a file that is only looked at: a bad byte becomes U+FFFD, as it does for the compiler. */
export function decodeLoosely(bytes: Buffer): string {
  const encoding = encodingOf(bytes);
  const body = bytes.subarray(MARKS[encoding].length);
  if (encoding === "utf-16le") return body.toString("utf16le");
  if (encoding !== "utf-16be") return body.toString("utf8");
  return Buffer.from(body.subarray(0, body.length & ~1))
    .swap16()
    .toString("utf16le");
}

export function encode({ text, encoding }: Decoded): Buffer {
  const body = Buffer.from(text, encoding.startsWith("utf-8") ? "utf8" : "utf16le");
  return Buffer.concat([Buffer.from(MARKS[encoding]), encoding === "utf-16be" ? body.swap16() : body]);
}

/** The offset in the text of the first thing that isn't text, or -1. */
function firstFault(bytes: Buffer, decoded: Decoded): number {
  const again = encode(decoded);
  if (!again.equals(bytes)) {
    const at = again.findIndex((byte, index) => byte !== bytes[index]);
    return at < 0 ? decoded.text.length : decodeLoosely(bytes.subarray(0, at)).replace(/\uFFFD$/, "").length;
  }
  // UTF-16 without its mark, and UTF-32, decode to text with a zero beside each of the first characters.
  const zero = decoded.text.slice(0, 4).indexOf("\0");
  return zero >= 0 || decoded.encoding.startsWith("utf-8") ? zero : decoded.text.search(/\p{Cs}/u);
}

/** Throws a `SpecError` at the first byte that can't be decoded. */
export function decode(path: string, bytes: Buffer): Decoded {
  const decoded = { text: decodeLoosely(bytes), encoding: encodingOf(bytes) };
  const start = firstFault(bytes, decoded);
  if (start < 0) return decoded;
  const span = { source: { path, text: decoded.text }, start, end: start + 1 };
  return raise(span, "undecodable-file", basename(path), decoded.encoding.startsWith("utf-8") ? "UTF-8" : "UTF-16");
}

export function lineEndOf(text: string): LineEnd {
  return text[text.indexOf("\n") - 1] === "\r" ? "\r\n" : "\n";
}
