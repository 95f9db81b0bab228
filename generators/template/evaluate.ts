import { raise } from "../../base/diagnostics/diagnostics.js";
import { MAX_BYTES, MAX_STEPS } from "../../base/limits.js";
import { nearest } from "../../base/nearest.js";
import type { Span } from "../../base/source.js";
import type { Expression, Name } from "../../spec/syntax.js";
import { lookUp, spendWork, type Binding, type Context } from "../state/context.js";
import { recordsOf } from "../lists/list.js";
import { eachRepeatStep } from "./headers.js";
import { call, callMacro, unknownName } from "./calls.js";
import {
  asBoolean,
  asInteger,
  asString,
  asTaggedText,
  equal,
  isArray,
  isRecord,
  isText,
  wrongType,
  type Value,
} from "./values.js";

type Binary = Extract<Expression, { kind: "binary" }>;

export function valueOf(binding: Binding, span: Span, context: Context): Value {
  switch (binding.kind) {
    case "variable":
      return binding.value;
    case "constant":
      return binding.get();
    case "list":
      spendWork(context, span, 10 * binding.get().items.length);
      return recordsOf(binding.get().items);
    case "macro":
      return callMacro(binding, [], span, context);
  }
}

export function fieldOf(record: Value, { name, span }: Name): Value {
  if (!isRecord(record)) return wrongType(span, `a record with the field \`${name}\``, record);
  const known = (): string[] => [...record.fields.keys()];
  return record.fields.get(name) ?? raise(span, "unknown-field", name, known(), nearest(name, known()));
}

const keyOf = (key: Value, span: Span, context: Context): string =>
  typeof key === "number" ? String(key) : asString(key, span, context);

function element(target: Value, index: Value, span: Span, context: Context): Value {
  if (isRecord(target)) return fieldOf(target, { name: keyOf(index, span, context), span });
  if (!isArray(target)) return wrongType(span, "an array or a record", target);
  const at = asInteger(index, span);
  return target[at] ?? raise(span, "out-of-range", `There is no index ${at} in an array of length ${target.length}.`);
}

export function boundsOf({ left, right, span }: Binary, context: Context): [first: number, length: number] {
  const first = asInteger(evaluate(left, context), left.span);
  const length = asInteger(evaluate(right, context), right.span) - first + 1;
  if (length > MAX_STEPS) raise(span, "too-many-steps");
  return [first, length];
}

const ARITHMETIC: Partial<Record<Binary["operator"], (a: number, b: number) => number>> = {
  "+": (a, b) => a + b,
  "-": (a, b) => a - b,
  "*": (a, b) => a * b,
  "/": (a, b) => Math.trunc(a / b),
  "%": (a, b) => a % b,
};

function arithmetic({ operator, span }: Binary, a: number, b: number): number {
  if (b === 0 && (operator === "/" || operator === "%")) raise(span, "out-of-range", "This divides by zero.");
  const result = ARITHMETIC[operator]!(a, b);
  return Number.isSafeInteger(result) ? result + 0 : raise(span, "not-an-integer");
}

function compare({ operator, left, right, span }: Binary, a: Value, b: Value, context: Context): boolean {
  const [x, y] =
    isText(a) && isText(b)
      ? [asString(a, span, context), asString(b, span, context)]
      : [asInteger(a, left.span), asInteger(b, right.span)];
  return operator === "<" ? x < y : operator === "<=" ? x <= y : operator === ">" ? x > y : x >= y;
}

function binary(expression: Binary, context: Context): Value {
  const { operator, left, right, span } = expression;
  if (operator === "..") {
    const [first, length] = boundsOf(expression, context);
    spendWork(context, span, Math.max(length, 0));
    return Array.from({ length }, (_, index) => first + index);
  }
  const a = evaluate(left, context);
  if (operator === "&&" || operator === "||") {
    return asBoolean(a, left.span) === (operator === "||") ? a : asBoolean(evaluate(right, context), right.span);
  }
  const b = evaluate(right, context);
  switch (operator) {
    case "==":
    case "!=":
      return equal(a, b, span, context) === (operator === "==");
    case "<":
    case "<=":
    case ">":
    case ">=":
      return compare(expression, a, b, context);
    case "in":
      if (isRecord(b)) return b.fields.has(keyOf(a, left.span, context));
      if (isText(b)) return asString(b, right.span, context).includes(asString(a, left.span, context));
      return isArray(b)
        ? b.some((item) => equal(a, item, span, context))
        : wrongType(right.span, "an array, a record or a string", b);
    default: {
      if (operator !== "+" || !(isText(a) || isText(b)))
        return arithmetic(expression, asInteger(a, left.span), asInteger(b, right.span));
      const text = asTaggedText(a, left.span, context) + asTaggedText(b, right.span, context);
      return text.length > MAX_BYTES ? raise(span, "output-too-large") : text;
    }
  }
}

export function evaluate(expression: Expression, context: Context): Value {
  const { span } = expression;
  spendWork(context, span, 1);
  switch (expression.kind) {
    case "literal":
      return expression.value;
    case "name": {
      const binding = lookUp(context, expression.name);
      if (!binding) throw unknownName(expression, context, false);
      return valueOf(binding, span, context);
    }
    case "array":
      return expression.items.map((item) => evaluate(item, context));
    case "for": {
      const items: Value[] = [];
      eachRepeatStep(expression.header, span, context, (inStep) => void items.push(evaluate(expression.item, inStep)));
      return items;
    }
    case "record":
      return {
        kind: "record",
        fields: new Map([...expression.fields].map(([key, item]) => [key, evaluate(item, context)])),
      };
    case "unary": {
      const operand = evaluate(expression.operand, context);
      return expression.operator === "!" ? !asBoolean(operand, span) : 0 - asInteger(operand, span);
    }
    case "binary":
      return binary(expression, context);
    case "choice":
      return evaluate(holds(expression.test, context) ? expression.yes : expression.no, context);
    case "field":
      return fieldOf(evaluate(expression.record, context), expression.field);
    case "index":
      return element(evaluate(expression.target, context), evaluate(expression.index, context), span, context);
    case "call":
      return call(expression.callee, expression.brackets, context);
    case "list":
      return context.state.directives.evaluateList(expression.text, span, context);
  }
}

export const holds = (test: Expression, context: Context): boolean => asBoolean(evaluate(test, context), test.span);
