// The names in a question mean what they mean where its directive stands. So the question's code is put there, in a
// declaration that we call a probe, for the checker to see. For `@forward * of Reader to this.inner`:
//   class Wrapper {
//     #argsmithᐧ0(argsmithᐧ = async () => { (this.inner); null as (Reader); }): void {}
//   }
// The code stands in a default value, since that is the one place where even an interface can hold an expression.
import { inlineImport, replaceReferences } from "../../base/import-tags.js";
import { isDeclarationFile, specOf } from "../../base/paths.js";
import type { Place } from "../../typescript/places.js";
import { parseTypeParameters, printParameterWithDefault } from "../../typescript/signature.js";
import type { PartialDraft, PendingDirective, Question } from "../protocol/index.js";
import type { Given } from "../protocol/targets.js";
import { ts, type TS } from "./compiler.js";
import { ofNode } from "./internals.js";
import { PROBE_NAME } from "./symbols.js";

export interface Probe {
  readonly directive: PendingDirective;
  /** The question's key. A directive with no question of its own has a probe too, which marks its place. */
  readonly key: string | undefined;
  /** The probe's declaration. Its parent is the class, the interface, the object or the block. */
  readonly node: TS.Node;
  /** The function that holds the question's code, and declares the parameters that it may use. */
  readonly scope: (TS.ArrowFunction | TS.FunctionExpression) & { readonly body: TS.Block };
  /** The question's code, by its text. What doesn't parse is missing. */
  readonly expressions: ReadonlyMap<string, TS.Expression>;
  readonly types: ReadonlyMap<string, TS.TypeNode>;
}

export interface Probed {
  readonly text: string;
  locate(file: TS.SourceFile): Probe[];
}

interface Code {
  readonly expressions: readonly string[];
  readonly types: readonly string[];
}

/** `super` is no expression by itself, so the probe asks it for a member. */
const parseable = (expression: string): string => (expression === "super" ? `super.${PROBE_NAME}` : expression);

/** The target is called with `!`, since it may be optional. */
export const callText = (subject: string, call: string): string => `${subject}!${call}`;
/** An argument stands in an array, since it may be a spread. One that is bound by name may use the caller's value. */
export const argumentText = ({ name, text }: { readonly name?: string; readonly text: string }): string =>
  name === undefined ? `[${text}\n]` : `async (${name}: any) => [${text}\n]`;

function codeOf(question: Question): Code {
  const { subject } = question;
  switch (question.kind) {
    case "signatures":
    case "members":
      return { expressions: [subject], types: [subject] };
    case "tuple":
    case "values":
      return { expressions: [], types: [subject] };
    case "call":
      return { expressions: [subject, ...question.calls.map((call) => callText(subject, call))], types: [] };
    case "outline":
    case "target": {
      const { selection } = question;
      const bound = question.kind === "target" ? question.bound : undefined;
      const passed = bound?.items.flatMap((item) => ("text" in item ? argumentText(item) : [])) ?? [];
      const of = "of" in selection && selection.of !== undefined ? [selection.of] : [];
      return { expressions: [subject, ...passed], types: [...(bound?.types ?? []), ...of] };
    }
  }
}

/** The draft has no import for a tagged name that only a question holds. */
const withInlineImports = (text: string): string => replaceReferences(text, inlineImport);

function parses(code: string, path: string): boolean {
  const name = path.endsWith(".tsx") ? "probe.tsx" : "probe.ts";
  return ofNode(ts.createSourceFile(name, code, ts.ScriptTarget.Latest)).parseDiagnostics?.length === 0;
}

/** Declares the parameters of `given` and of a written list. Only a `function` can have a `this` parameter. */
function scopeHead(question: Question | undefined, path: string): string {
  const lists: Given[] = [];
  if (question && "given" in question && question.given) lists.push(question.given);
  if (question?.kind === "call") lists.push(question);
  if (lists.length === 0) return "async () =>";
  const generic = lists.flatMap((list) => parseTypeParameters(list.typeParams));
  // Without a comma, `<T>` would be a tag in a `.tsx` file.
  const typeParams = generic.length > 0 ? `<${generic.map(({ text }) => `${text},`).join("")}>` : "";
  const parameters = lists.flatMap((list) => list.parameters);
  const receiver = parameters.filter(({ name }) => name === "this");
  const declarations = [...receiver, ...parameters.filter(({ name }) => name !== "this")].map(
    printParameterWithDefault,
  );
  const signature = withInlineImports(`${typeParams}(${declarations.join(", ")})`);
  const head = receiver.length > 0 ? `async function ${signature}` : `async ${signature} =>`;
  return parses(`(${head} {});`, path) ? head : "async () =>";
}

/** One statement for each expression, then one for each type. Code that doesn't parse leaves an empty one. */
function statementsOf({ expressions, types }: Code, path: string): string {
  const statements = [...expressions.map((it) => `(${parseable(it)}\n);`), ...types.map((it) => `null as (${it}\n);`)];
  return statements
    .map(withInlineImports)
    .map((statement) => (parses(`async () => {${statement}};`, path) ? statement : ";"))
    .join("");
}

function nodesOf(code: Code, { statements }: TS.Block): Pick<Probe, "expressions" | "types"> {
  const expressions = new Map<string, TS.Expression>();
  const types = new Map<string, TS.TypeNode>();
  [...code.expressions, ...code.types].forEach((text, index) => {
    const statement = statements[index];
    if (!statement || !ts.isExpressionStatement(statement)) return;
    const outer = statement.expression;
    if (ts.isParenthesizedExpression(outer)) {
      const node = outer.expression;
      expressions.set(text, text === "super" && ts.isPropertyAccessExpression(node) ? node.expression : node);
    }
    if (ts.isAsExpression(outer) && ts.isParenthesizedTypeNode(outer.type)) types.set(text, outer.type.type);
  });
  return { expressions, types };
}

function probeText(place: Place, name: string, scope: string, isStatic: boolean): string {
  const parameter = `${PROBE_NAME} = ${scope}`;
  switch (place.kind) {
    case "module":
    case "block":
      return `function ${name}(${parameter}): void {}`;
    case "class":
      return `${isStatic ? "static " : ""}#${name}(${parameter}): void {}`;
    case "object":
      return `${name}(${parameter}): void {},`;
    case "interface":
      return `${name}?(this: this, ${parameter}): void;`;
  }
}

function scopeAt(node: TS.Node, offset: number): Probe["scope"] | undefined {
  const isFunction = ts.isArrowFunction(node) || ts.isFunctionExpression(node);
  if (isFunction && node.getStart() === offset && ts.isBlock(node.body)) return node as Probe["scope"];
  return node.forEachChild((child) => (child.pos <= offset && offset < child.end ? scopeAt(child, offset) : undefined));
}

/** The draft's text with a probe for each question. */
export function withProbes({ path, text: source, pending }: PartialDraft): Probed {
  const planned: (Pick<Probe, "directive" | "key"> & { readonly code: Code; readonly offset: number })[] = [];
  let [text, copied] = ["", 0];
  for (const directive of pending) {
    text += source.slice(copied, directive.offset);
    copied = directive.offset;
    const keys = Object.keys(directive.questions);
    for (const key of keys.length > 0 ? keys : [undefined]) {
      const question = key === undefined ? undefined : directive.questions[key];
      const code = question ? codeOf(question) : { expressions: [], types: [] };
      const scope = `${scopeHead(question, path)} {${statementsOf(code, path)}}`;
      const isStatic = question !== undefined && "static" in question && question.static === true;
      const probe = `\n${probeText(directive.place, PROBE_NAME + planned.length, scope, isStatic)}\n`;
      planned.push({ directive, key, code, offset: text.length + probe.indexOf(scope) });
      text += probe;
    }
  }
  // A spec's output is a module, although its only `export` may be in a pending directive.
  text += source.slice(copied) + (specOf(path) && !isDeclarationFile(path) ? "\nexport {};\n" : "");

  const locate = (file: TS.SourceFile): Probe[] =>
    planned.flatMap(({ directive, key, code, offset }) => {
      const scope = scopeAt(file, offset);
      if (!scope) return [];
      return { directive, key, scope, node: scope.parent.parent, ...nodesOf(code, scope.body) };
    });
  return { text, locate };
}

/** From an offset in the text with probes to the same place in the draft. */
export function draftOffset(offset: number, probes: readonly Probe[]): number {
  const before = probes.findLast(({ node }) => node.end <= offset);
  if (!before) return offset;
  const trailing = before.directive.place.kind === "object" ? ",\n" : "\n";
  return before.directive.offset + offset - before.node.end - trailing.length;
}
