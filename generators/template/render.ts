// From a template's nodes to text.
import { SpecError } from "../../base/diagnostics/diagnostics.js";
import { untagged } from "../../base/import-tags.js";
import { problemIn } from "../../reflect/protocol/unwritable.js";
import type { Span } from "../../base/source.js";
import { isDefinition, type Placeholder, type Quote, type Template, type TemplateNode } from "../../spec/syntax.js";
import { concat, piecesOf, sizeOf, textOf, type Code, type Piece } from "../code.js";
import { lookUp, nothingSpent, spendWork, withVariable, type Context } from "../state/context.js";
import { recoverFrom } from "../state/errors.js";
import { printParameterWithDefault } from "../../typescript/signature.js";
import { call, isBuiltin, unknownName } from "./calls.js";
import { countedText } from "./counting.js";
import { escape, escapeBlockComment } from "./escape.js";
import { evaluate, fieldOf, holds, valueOf } from "./evaluate.js";
import { noteIndexedArray } from "./hints.js";
import { tidy } from "./tidy.js";
import { eachRepeatStep, separatorOf } from "./headers.js";
import { asTaggedText, isArray, isRecord, isText, wrongType, type Value } from "./values.js";
import { CodeBuilder } from "./builder.js";

type Rendered = Piece | Code;
type At = { readonly span: Span; readonly quote: Quote };

const written = (text: string, span: Span, { step }: Context): Piece => ({ text, origin: span, step });

function emptyRepeat(separator: string, { span, quote }: At, context: Context): Piece {
  const { step } = context;
  // It counts as more work than text does, since `CodeBuilder` can't merge a mark with its neighbours.
  spendWork(context, span, 8);
  return quote === "code" ? { text: "", origin: span, step, mark: { kind: "empty", separator } } : { text: "" };
}

function joined(at: At, separator: string, context: Context, each: (add: (part: Rendered) => void) => void): Rendered {
  const builder = new CodeBuilder(at.span, context);
  const between = written(escape(separator, at.quote, at.span), at.span, context);
  let count = 0;
  each((part) => {
    if (count++ > 0) builder.add(between);
    builder.add(part);
  });
  return count > 0 ? builder.finish() : emptyRepeat(separator, at, context);
}

export function renderValue(value: Value, at: At, context: Context): Rendered {
  const { span, quote } = at;
  spendWork(context, span, isArray(value) ? 4 : 1);
  if (isArray(value))
    return joined(at, ", ", context, (add) => value.forEach((item) => add(renderValue(item, at, context))));
  if (isRecord(value)) {
    return value.item
      ? renderValue(printParameterWithDefault(value.item), at, context)
      : wrongType(span, "one of the record's fields", value);
  }
  if (typeof value === "object" && value.kind === "fragment" && value.quote === quote) return value.code;
  const text = asTaggedText(value, span, context);
  const unwritable = problemIn(text);
  if (unwritable) throw new SpecError(span, unwritable);
  if (quote !== "code") return written(escape(untagged(text), quote, span), span, context);
  return typeof value === "object"
    ? { ...written(text, span, context), mark: { kind: "type" } }
    : written(text, span, context);
}

/** Reports a placeholder's error, and writes a name in its place, so that the rest of the template still expands. */
function standIn(error: SpecError, span: Span, context: Context): Piece {
  recoverFrom(error, context);
  return written("_", span, context);
}

// #name   #name(…)   #name.field: the name's meaning decides whether `(` and `.` are plain text.
function renderWord(node: Extract<Placeholder, { kind: "word" }>, context: Context): Rendered {
  const { word, brackets, quote } = node;
  const isQuoted = quote !== "code" && quote !== "name";
  const found = lookUp(context, word.name);
  const binding = isQuoted && found?.kind === "variable" && found.onlyInCode ? undefined : found;
  const calls = brackets && (binding ? binding.kind === "macro" && binding.directive.parameters : isBuiltin(word.name));
  if (!binding && !calls && !isQuoted) return standIn(unknownName(word, context, true), node.span, context);

  let value = calls ? call(word, brackets, context) : binding && valueOf(binding, word.span, context);
  let [fields, end] = [node.fields, calls ? brackets.span.end : word.span.end];
  for (; value !== undefined && isRecord(value) && fields[0] && (calls || !brackets); fields = fields.slice(1)) {
    [value, end] = [fieldOf(value, fields[0]), fields[0].span.end];
  }
  const span = end === node.span.end ? node.span : { ...node.span, end };
  if (typeof value === "object" && span === node.span && !isText(value)) noteIndexedArray(span, context);
  const head =
    value === undefined ? written(`#${word.name}`, span, context) : renderValue(value, { span, quote }, context);
  if (span === node.span) return head;
  const group = brackets &&
    !calls && [
      written("(", brackets.span, context),
      render(brackets.asText(), context),
      written(")", brackets.span, context),
    ];
  return concat([head, ...(group || []), ...fields.map((field) => written(`.${field.name}`, field.span, context))]);
}

function renderFold(node: Extract<Placeholder, { kind: "fold" }>, context: Context): Code {
  let code = render(node.seed, context);
  eachRepeatStep(node.header, node.span, context, (inStep) => {
    code = render(node.step, withVariable(inStep, "acc", { kind: "fragment", code, quote: node.quote }));
  });
  return code;
}

function renderRepeat(node: Extract<Placeholder, { kind: "repeat" }>, context: Context): Rendered {
  const separator = separatorOf(node.header, context) ?? ", ";
  const inPieces = (outer: Context): Rendered =>
    joined(node, separator, outer, (add) => {
      eachRepeatStep(node.header, node.span, outer, (inStep) => add(render(node.body, inStep)));
    });
  const text = context.state.environment.observe ? undefined : countedText(node, separator, context);
  if (text === undefined) return inPieces(context);
  const { state, step } = context;
  const detail = (): Code => concat([inPieces({ ...context, state: { ...state, spent: nothingSpent() } })]);
  return { text, origin: node.span, step, detail };
}

function renderNode(node: TemplateNode, context: Context): Rendered {
  switch (node.kind) {
    case "text":
      return { text: node.text, origin: node.span, verbatim: true, step: context.step };
    case "comment":
      return written(escapeBlockComment(textOf(render(node.body, context))), node.span, context);
    case "word":
      return renderWord(node, context);
    case "value":
      return renderValue(evaluate(node.value, context), node, context);
    case "repeat":
      return renderRepeat(node, context);
    case "if":
      return render(holds(node.test, context) ? node.yes : node.no, context);
    case "broken-placeholder":
      return standIn(node.error, node.span, context);
    case "fold":
      return renderFold(node, context);
    default:
      return context.state.directives.expandDirective(node, context);
  }
}

const opensAngle = (node: TemplateNode | undefined): boolean =>
  node?.kind === "text" && node.text.trimEnd().endsWith("<");

function isNothing(part: Rendered): boolean {
  if (sizeOf(part) > 2) return false;
  const pieces = "parts" in part ? piecesOf(part) : [part];
  return pieces.every(
    ({ text, mark }) => text === "" && (!mark || (mark.kind === "empty" && mark.separator.trim() === "")),
  );
}

/** A placeholder or a directive that has a line to itself and gives nothing takes the line with it. */
function afterEmptyLine(before: TemplateNode | undefined, node: TemplateNode): TemplateNode {
  const startsLine = !before || (before.kind === "text" && /\n[ \t]*$/.test(before.text));
  const skipped = startsLine && node.kind === "text" ? (/^[ \t]*\n[ \t]*/.exec(node.text)?.[0].length ?? 0) : 0;
  if (skipped === 0 || node.kind !== "text") return node;
  return { kind: "text", text: node.text.slice(skipped), span: { ...node.span, start: node.span.start + skipped } };
}

/** Renders nodes whose definitions are already in the context's scope. `around` may wrap what each gives. */
export function renderNodes(
  nodes: Template,
  context: Context,
  around?: (node: TemplateNode, part: Rendered) => Rendered,
): Code {
  if (nodes.length === 0) return concat([]);
  const builder = new CodeBuilder(nodes[0]!.span, context);
  let gaveNothing = false;
  nodes.forEach((node, index) => {
    spendWork(context, node.span, 2);
    const part = renderNode(gaveNothing ? afterEmptyLine(nodes[index - 2], node) : node, context);
    if ("quote" in node) context.state.environment.observe?.(node, textOf(concat([part])), context.step);
    gaveNothing = node.kind !== "text" && !isDefinition(node) && isNothing(part);
    // Whatever leaves a `<>` empty takes it away, as an empty repeat does.
    if (gaveNothing && opensAngle(nodes[index - 1]) && "quote" in node) builder.add(emptyRepeat("", node, context));
    builder.add(around ? around(node, part) : part);
  });
  return builder.finish();
}

export function render(template: Template, context: Context): Code {
  const { bindDefinitions } = context.state.directives;
  return renderNodes(template, template.some(isDefinition) ? bindDefinitions(template, context) : context);
}

/** For a template that is no part of a larger one, such as a rung: it also drops the separators of its empty repeats. */
export function renderWhole(template: Template, span: Span, context: Context): Code {
  return tidy(render(template, context), span, context);
}
