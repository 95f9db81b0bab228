// Reads the body of a function as one call that passes its parameters on:
//   return this.client.send(this.queue, body, ...rest);
//   const tracer = this.tracer(); return Reflect.apply(tracer.start, tracer, arguments);
import type { Function as FunctionNode, Node } from "@babel/types";
import type { ForwarderSite, PassedArgument } from "../../reflect/protocol/forwarders.js";
import { eachChild } from "../../typescript/parse.js";

export interface ForwardingCall {
  /** The call, or the member that an accessor reads or sets. */
  readonly node: Node;
  /** Without casts. */
  readonly callee: Node;
  /** For `a.b.c(…)`: `a.b`, and the name `c`. */
  readonly receiver: Node | undefined;
  readonly calleeName: string;
  readonly passed: readonly PassedArgument[];
  /** How many of the first parameters choose the target, as `editor` does in `editor.above(at)`. */
  readonly given: number;
  readonly result: ForwarderSite["result"];
  /** The body's one statement. Undefined where there are more, or where an arrow function has none. */
  readonly statement: Node | undefined;
}

const CASTS = /^(?:TS(?:As|Satisfies|NonNull)Expression|TSTypeAssertion|ParenthesizedExpression)$/;

function withoutCasts(node: Node): Node {
  if (node.type === "AwaitExpression") return withoutCasts(node.argument);
  return CASTS.test(node.type) ? withoutCasts((node as { expression: Node }).expression) : node;
}

/** The names that the code uses: `a` and `T` in `a.b<T>({ c: 1 })`. */
export function namesUsedBy(node: Node, names = new Set<string>()): Set<string> {
  if (node.type === "Identifier") names.add(node.name);
  eachChild(node, (child, key) => {
    const isLabel = (key === "property" || key === "key") && !(node as { computed?: boolean }).computed;
    if (!isLabel) namesUsedBy(child, names);
  });
  return names;
}

function memberOf(node: Node): { receiver: Node; name: string } | undefined {
  if (node.type !== "MemberExpression" && node.type !== "OptionalMemberExpression") return undefined;
  const { object, property, computed } = node;
  return !computed && property.type === "Identifier" ? { receiver: object, name: property.name } : undefined;
}

const spreadOf = (argument: Node): Node => ({ ...argument, type: "SpreadElement", argument }) as Node;

/** Sees through `f.call(self, a)`, `f.apply(self, args)` and `Reflect.apply(f, self, args)`. */
function calleeAndArguments(node: Node): { callee: Node; args: readonly Node[] } | undefined {
  if (node.type !== "CallExpression" && node.type !== "OptionalCallExpression") return undefined;
  const callee = withoutCasts(node.callee);
  const member = memberOf(callee);
  const [first, second, third] = node.arguments;
  if (member?.name === "apply" && member.receiver.type === "Identifier" && member.receiver.name === "Reflect")
    return first && third && { callee: withoutCasts(first), args: [spreadOf(third)] };
  // `client.call("ping")` is a method like any other: only `this`, or the object of the callee, is taken for `self`.
  const inner = member && withoutCasts(member.receiver);
  const owner = inner && memberOf(inner)?.receiver;
  const isSelf =
    first &&
    (first.type === "ThisExpression" ||
      (owner && String([...namesUsedBy(owner)]) === String([...namesUsedBy(first)]) && owner.type === first.type));
  if (inner && isSelf && member.name === "apply" && second) return { callee: inner, args: [spreadOf(second)] };
  if (inner && isSelf && member.name === "call") return { callee: inner, args: node.arguments.slice(1) };
  return { callee, args: node.arguments };
}

/** `get size() { return this.inner.size; }` and `set size(value) { this.inner.size = value; }` */
function accessOf(node: Node, kind: "get" | "set"): { callee: Node; args: readonly Node[] } | undefined {
  if (kind === "get") return { callee: node, args: [] };
  const isAssignment = node.type === "AssignmentExpression" && node.operator === "=";
  return isAssignment ? { callee: withoutCasts(node.left), args: [node.right] } : undefined;
}

/** Undefined for a destructured one. A `this` parameter is no parameter. */
function parameterNames({ params }: FunctionNode): (string | undefined)[] {
  const names = params.map((node) => {
    const id = node.type === "AssignmentPattern" ? node.left : node.type === "RestElement" ? node.argument : node;
    return id.type === "Identifier" ? id.name : undefined;
  });
  return names[0] === "this" ? names.slice(1) : names;
}

/** Undefined for an argument that is worked out from a parameter, such as `a + 1`: that is no longer forwarding. */
function passedAs(argument: Node, parameters: readonly (string | undefined)[]): PassedArgument | undefined {
  const isSpread = argument.type === "SpreadElement";
  const value = withoutCasts(isSpread ? argument.argument : argument);
  const name = value.type === "Identifier" ? value.name : "";
  if (isSpread && name === "arguments") return { kind: "rest", from: 0 };
  const index = parameters.indexOf(name);
  if (index >= 0) return isSpread ? { kind: "rest", from: index } : { kind: "parameter", index };
  const used = namesUsedBy(argument);
  const isBound = !isSpread && !used.has("arguments") && !parameters.some((it) => used.has(it!));
  return isBound && !/Function/.test(value.type) ? { kind: "bound", start: value.start!, end: value.end! } : undefined;
}

/** The last statement's expression, and what a `const` before it holds. Undefined for any longer body. */
function partsOfBody({ body }: FunctionNode): { expression: Node; alias?: Node; last?: Node } | undefined {
  if (body.type !== "BlockStatement") return { expression: body };
  const [last, first, more] = body.body.toReversed();
  const expression =
    last?.type === "ReturnStatement" ? last.argument : last?.type === "ExpressionStatement" && last.expression;
  if (!last || !expression || more) return undefined;
  if (!first) return { expression, last };
  const isAlias = first.type === "VariableDeclaration" && first.kind === "const" && first.declarations.length === 1;
  return isAlias ? { expression, last, alias: first.declarations[0]! } : undefined;
}

export function forwardingCallOf(fn: FunctionNode): ForwardingCall | undefined {
  const parts = fn.generator ? undefined : partsOfBody(fn);
  if (!parts) return undefined;
  const node = withoutCasts(parts.expression);
  const kind = "kind" in fn ? fn.kind : "method";
  const call = kind === "get" || kind === "set" ? accessOf(node, kind) : kind === "method" && calleeAndArguments(node);
  if (!call) return undefined;

  const { callee } = call;
  const member = memberOf(callee);
  const calleeName = member?.name ?? (callee.type === "Identifier" && kind === "method" ? callee.name : undefined);
  const parameters = parameterNames(fn);
  if (calleeName === undefined || parameters.includes(undefined) || member?.receiver.type === "Super") return undefined;
  const inTarget = namesUsedBy(callee);
  if (parts.alias) {
    const { id, init } = parts.alias as Node & { type: "VariableDeclarator" };
    if (id.type !== "Identifier" || !init || !inTarget.has(id.name)) return undefined;
    namesUsedBy(init, inTarget);
  }
  const passed = call.args.map((argument) => passedAs(argument, parameters));
  const given = parameters.findLastIndex((name) => inTarget.has(name!)) + 1;
  const indexes = passed.flatMap((it) => (it?.kind === "parameter" ? it.index : it?.kind === "rest" ? it.from : []));
  const isEachPassedOnce = new Set(indexes).size === indexes.length && indexes.every((index) => index >= given);
  // `run(task) { return task(); }` calls its parameter, and forwards to nothing.
  if (passed.includes(undefined) || !isEachPassedOnce || (!member && given > 0)) return undefined;
  if (passed.slice(0, -1).some((it) => it!.kind === "rest")) return undefined;
  const isCast = (parts.expression.type === "AwaitExpression" ? parts.expression.argument : parts.expression) !== node;
  return {
    node,
    callee,
    receiver: member?.receiver,
    calleeName,
    passed: passed as PassedArgument[],
    given,
    result: parts.last?.type === "ExpressionStatement" ? "dropped" : isCast ? "cast" : "returned",
    statement: parts.alias ? undefined : parts.last,
  };
}
