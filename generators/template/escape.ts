import type { Span } from "../../base/source.js";
import type { Quote } from "../../spec/syntax.js";

const LINE_ENDS: Readonly<Record<string, string>> = {
  "\n": "\\n",
  "\r": "\\r",
  "\u2028": "\\u2028",
  "\u2029": "\\u2029",
};

/** Writes `text` so that it stays text inside the string or the comment that the placeholder at `span` stands in. */
export function escape(text: string, quote: Quote, { source, start, end }: Span): string {
  switch (quote) {
    case '"':
    case "'":
      return text.replace(
        /[\\"'\n\r\u2028\u2029]/g,
        (char) => LINE_ENDS[char] ?? (char === "\\" || char === quote ? `\\${char}` : char),
      );
    case "`": {
      // A `${` could also form across the edge of the placeholder.
      const escaped = text.replace(/[\\`\r]|\$(?=\{)/g, (char) => LINE_ENDS[char] ?? `\\${char}`);
      const opened = source.text[start - 1] === "$" ? escaped.replace(/^\{/, "\\{") : escaped;
      return /[{#)]/.test(source.text[end] ?? "") ? opened.replace(/\$$/, "\\x24") : opened;
    }
    case "//":
      return text.replace(/\r\n|[\n\r\u2028\u2029]/g, "\n// ");
    // A block comment is escaped as a whole, once it is finished.
    case "/*":
    case "code":
    case "name":
      return text;
  }
}

export const escapeBlockComment = (inside: string): string => inside.replaceAll("*/", "*\\/");
