// A question is about names as they read at its hole, so it is put there as code, for the checker to see:
//   class Wrapper {
//     #argsmithᐧ0(probe = async <T>(x: T) => { (this.inner); null as Reader; }): void {}
//   }
// The code stands in a default value, since that is the one place where even an interface can hold an expression.
import { inlineImport, replaceReferences, untagged } from "../../../base/import-tags.js";
import { isDeclarationFile, specOf } from "../../../base/paths.js";
import type { Place } from "../../../typescript/places.js";
import type { PendingDirective, Parameter, Question, PartialDraft } from "../../protocol/index.js";
import { ts, type TS } from "../compiler.js";
import { ofNode } from "../internals.js";
import { PROBE_NAME } from "../symbols.js";

export interface Snippet {
  readonly kind: "expression" | "type";
  readonly text: string;
}

export interface Probe {
  readonly hole: PendingDirective;
  /** The probe's declaration. Its parent is the class, the interface, the object or the run of statements. */
  readonly node: TS.Node;
  /** Where the names of the question are looked up. */
  readonly scope: TS.ArrowFunction;
  /** A hole with no question has a probe too, which marks its place. */
  readonly key: string | undefined;
  readonly snippets: readonly Snippet[];
  /** For each snippet, its node, or undefined where it doesn't parse. */
  readonly parts: readonly (TS.Node | undefined)[];
}

export interface Probed {
  readonly text: string;
  locate(file: TS.SourceFile): Probe[];
}

const expression = (text: string): Snippet => ({ kind: "expression", text });
const type = (text: string): Snippet => ({ kind: "type", text });

/** The first is always the subject. */
function snippetsOf(question: Question): Snippet[] {
  const { subject } = question;
  switch (question.kind) {
    case "signatures":
      return [expression(subject), type(subject)];
    case "members":
      return [type(subject), expression(subject)];
    case "tuple":
      return [type(subject)];
    case "call":
      return [expression(subject), ...question.calls.map((call) => expression(`${subject}!${call}`))];
    case "target": {
      const { bound, selection } = question;
      const given = bound?.items.flatMap((item) => (item.kind === "expression" ? `[${item.text}]` : [])) ?? [];
      const of = selection.kind === "all" && selection.of !== undefined ? [selection.of] : [];
      return [expression(subject), ...(bound?.types.map(type) ?? []), ...given.map(expression), ...of.map(type)];
    }
  }
}

/** The skeleton has no import for a tagged name that only a question holds. */
const withInlineImports = (text: string): string => replaceReferences(text, inlineImport);

function statementOf({ kind, text }: Snippet): string {
  const code = withInlineImports(text);
  return kind === "type" ? `null as (${code}\n);` : `(${code}\n);`;
}

function parses(code: string, path: string): boolean {
  const name = path.endsWith(".tsx") ? "probe.tsx" : "probe.ts";
  return ofNode(ts.createSourceFile(name, code, ts.ScriptTarget.Latest)).parseDiagnostics?.length === 0;
}

function declarationOf({ name, type, optional, rest, initializer }: Parameter): string {
  const mark = optional && initializer === undefined ? "?" : "";
  const value = initializer === undefined ? "" : ` = ${initializer}`;
  return `${rest ? "..." : ""}${name}${mark}${type && `: ${type}`}${value}`;
}

/** A written list is in scope in `with`, and its type parameters in the result. */
function arrowHead(question: Question | undefined, path: string): string {
  if (question?.kind !== "call") return "async ()";
  const typeParams = question.typeParams.replace(/,?\s*>$/, ",>");
  const head = withInlineImports(`async ${typeParams}(${question.parameters.map(declarationOf).join(", ")})`);
  return parses(`(${head} => {});`, path) ? head : "async ()";
}

function memberOf(place: Place, name: string, arrow: string, isStatic: boolean): string {
  switch (place.kind) {
    case "module":
    case "block":
      return `function ${name}(probe = ${arrow}): void {}`;
    case "class":
      return `${isStatic ? "static " : ""}#${name}(probe = ${arrow}): void {}`;
    case "object":
      return `${name}(probe = ${arrow}): void {},`;
    case "interface":
      return `${name}?(this: this, probe = ${arrow}): void;`;
  }
}

function arrowAt(node: TS.Node, offset: number): TS.ArrowFunction | undefined {
  if (ts.isArrowFunction(node) && node.getStart() === offset) return node;
  return node.forEachChild((child) => (child.pos <= offset && offset < child.end ? arrowAt(child, offset) : undefined));
}

function partOf(statement: TS.Statement | undefined): TS.Node | undefined {
  if (!statement || !ts.isExpressionStatement(statement)) return undefined;
  const outer = statement.expression;
  if (ts.isParenthesizedExpression(outer)) return outer.expression;
  return ts.isAsExpression(outer) && ts.isParenthesizedTypeNode(outer.type) ? outer.type.type : undefined;
}

/** The skeleton's text with a probe for each question. */
export function withProbes({ path, text: source, holes }: PartialDraft): Probed {
  const planned: (Pick<Probe, "hole" | "key" | "snippets"> & { readonly offset: number })[] = [];
  let [text, copied] = ["", 0];
  for (const hole of holes) {
    text += source.slice(copied, hole.offset);
    copied = hole.offset;
    for (const [key, question] of hole.questions.size > 0 ? hole.questions : [[undefined, undefined] as const]) {
      const snippets = question ? snippetsOf(question) : [];
      const statements = snippets.map(statementOf).map((it) => (parses(`async () => {${it}};`, path) ? it : ";"));
      const arrow = `${arrowHead(question, path)} => {${statements.join("")}}`;
      const isStatic = question !== undefined && "static" in question && question.static === true;
      const member = `\n${memberOf(hole.place, PROBE_NAME + planned.length, arrow, isStatic)}\n`;
      planned.push({ hole, key, snippets, offset: text.length + member.indexOf(arrow) });
      text += member;
    }
  }
  // A spec's output may have no `export` until its holes are filled.
  text += source.slice(copied) + (specOf(path) && !isDeclarationFile(path) ? "\nexport {};\n" : "");

  const locate = (file: TS.SourceFile): Probe[] =>
    planned.flatMap(({ offset, ...probe }) => {
      const scope = arrowAt(file, offset);
      if (!scope || !ts.isBlock(scope.body)) return [];
      const parts = scope.body.statements.map(partOf);
      return { ...probe, scope, node: scope.parent.parent, parts };
    });
  return { text, locate };
}

/** The offset that a place in the probed text has in the skeleton's own. */
export function skeletonOffset(offset: number, probes: readonly Probe[]): number {
  const before = probes.findLast(({ node }) => node.end <= offset);
  if (!before) return offset;
  const trailing = before.hole.place.kind === "object" ? ",\n" : "\n";
  return before.hole.offset + offset - before.node.end - trailing.length;
}

/** A snippet as the user wrote it. */
export const shown = ({ text }: Snippet): string => untagged(text).trim();
