import { directiveEnd } from "./brackets.js";
import { readDirective, type TakeComments } from "./directive.js";
import { PAD, type Cursor } from "./cursor.js";
import { lineStart } from "../../base/source.js";
import { DIRECTIVE_WORDS, isDefinition, type Directive, type Template, type TemplateNode } from "../syntax.js";

const DIRECTIVE = new RegExp(`@(?:${DIRECTIVE_WORDS.join("|")}|argsmith)(?=\\s|$)`, "y");

const DEFINITION = /@(?:define|args)[ \t]+(?:export[ \t]+)?\w+/y;

/** The node for the directive that fills the cursor's range, and whose reading has thrown. */
export function brokenDirective(cursor: Cursor, thrown: unknown): Directive {
  const error = cursor.noteError(thrown);
  const defines = cursor.match(DEFINITION, cursor.at)?.split(/\s/).at(-1);
  return { kind: "broken", error, defines, span: cursor.span(cursor.at, cursor.end) };
}

/** Collects the nodes of a template or of a whole spec, and the plain text between them. */
export class NodeList {
  private readonly nodes: TemplateNode[] = [];
  private comments: { readonly start: number; readonly end: number }[] = [];
  private readonly start: number;
  private textStart: number;

  constructor(private readonly cursor: Cursor) {
    this.start = this.textStart = cursor.at;
  }

  /** Ends the current run of plain text at `end`, and begins the next one at `resume`. */
  cut(end: number, resume = end): void {
    const { cursor } = this;
    const text = cursor.text.slice(this.textStart, end);
    let at = this.textStart;
    for (const run of cursor.input.padded ? text.split(PAD) : [text]) {
      if (run) this.nodes.push({ kind: "text", text: run, span: cursor.span(at, at + run.length) });
      at += run.length + 1;
    }
    this.textStart = resume;
  }

  add(node: TemplateNode): void {
    this.cut(node.span.start, node.span.end);
    this.nodes.push(node);
  }

  /** A comment on a line of its own may turn out to belong to a directive below it. A `///` reference never does. */
  noteComment(start: number, end: number): void {
    if (!this.startsLine(start) || this.cursor.text.startsWith("///", start)) this.comments = [];
    else this.comments.push({ start, end });
  }

  startsDirective(at: number): boolean {
    return this.cursor.match(DIRECTIVE, at) !== undefined && this.startsLine(at);
  }

  /** Reads the directive at `at`, with the comments that belong to it, and moves past it. */
  addDirective(at: number, readComments: (cursor: Cursor) => Template): void {
    const { cursor } = this;
    const end = directiveEnd(cursor, at);
    const above = this.commentsAbove(at);
    const doc = above.at(-1);
    let start = at;
    const takeComments: TakeComments = (wanted) => {
      const first = wanted === "all" ? above[0] : doc && cursor.text.startsWith("/**", doc.start) ? doc : undefined;
      if (!first || !doc) return [];
      start = first.start;
      return readComments(cursor.part(start, doc.end));
    };
    let directive: Directive;
    try {
      directive = readDirective(cursor.part(at, end), takeComments);
    } catch (thrown) {
      directive = brokenDirective(cursor.part(at, end), thrown);
    }
    this.dropFrom(start);
    cursor.at = isDefinition(directive) ? Math.min(end + 1, cursor.end) : end;
    this.cut(start, cursor.at);
    this.nodes.push(directive);
  }

  finish(): Template {
    this.cut(this.cursor.end);
    return this.nodes;
  }

  private startsLine(at: number): boolean {
    const { text } = this.cursor;
    let before = at;
    while (before > this.start && text[before - 1] !== "\n" && text[before - 1]!.trim() === "") before--;
    return before === this.start || before === lineStart(text, before);
  }

  /** The comments directly above `at`, with no blank line between. */
  private commentsAbove(at: number): { readonly start: number; readonly end: number }[] {
    const { comments } = this;
    let first = comments.length;
    while (first > 0) {
      const gap = this.cursor.text.slice(comments[first - 1]!.end, comments[first]?.start ?? at);
      if (!/^[^\S\n]*\n[^\S\n]*$/.test(gap)) break;
      first--;
    }
    this.comments = [];
    return comments.slice(first);
  }

  /** Takes back the nodes from `start` on: the comments that have turned out to be a directive's. */
  private dropFrom(start: number): void {
    while (this.textStart > start && this.nodes.length > 0) this.textStart = this.nodes.pop()!.span.start;
    this.textStart = Math.min(this.textStart, start);
  }
}
