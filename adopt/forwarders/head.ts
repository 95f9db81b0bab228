// The `@forward` directives that may give a hand-written forwarder. They are only guesses until one has been proven.
import type { Function as FunctionNode, Node, TSTypeParameter } from "@babel/types";
import { escapeHashes } from "../print/name.js";
import { namesUsedBy, type ForwardingCall } from "./call.js";

/** The parts of `forward MODIFIERS { MEMBER } given (…) to TARGET with <TYPES>(ARGUMENTS) { BODY }`. */
export interface DirectiveParts {
  readonly modifiers: string;
  /** `send`, or `send as post`. */
  readonly member: string;
  /** False where the target is a function, whose wrapper has no braces around its name. */
  readonly isMember: boolean;
  /** From `given` or `to` up to `with`. */
  readonly target: string;
  readonly types: string;
  readonly items: readonly string[];
  /** The body's statement around the call. Undefined for an accessor. */
  readonly statement: { readonly before: string; readonly after: string } | undefined;
  /** The written result type, where the body casts or drops the call's result and so may mean another. */
  readonly ownResult: string | undefined;
  /** The call as a template, for where `#call` would have other type arguments, or lose its `return`. */
  readonly ownCall: string | undefined;
}

/** The longest first line that holds all the members. */
const WIDTH = 100;

const oneLine = (text: string): string => text.replace(/\s*\n\s*(?=\??\.)/g, "").replace(/\s*\n\s*/g, " ");
const codeOf = (text: string, { start, end }: Pick<Node, "start" | "end">): string => oneLine(text.slice(start!, end!));

const typeParametersOf = ({ typeParameters }: FunctionNode): readonly TSTypeParameter[] =>
  typeParameters?.type === "TSTypeParameterDeclaration" ? typeParameters.params : [];

function modifiersOf(member: Node, fn: FunctionNode, isPlain: boolean): string[] {
  const method = fn.type === "ClassMethod" ? fn : undefined;
  return [
    member.type === "ExportNamedDeclaration" && "export",
    method?.accessibility,
    method?.static && "static",
    method?.override && "override",
    fn.async && "async",
    isPlain && "plain",
  ].filter((word) => typeof word === "string");
}

/** The `this` parameter and those that choose the target, with the type parameters that they or the target use. */
function givenOf(text: string, fn: FunctionNode, { given, callee }: ForwardingCall): string {
  const hasThis = fn.params[0]?.type === "Identifier" && fn.params[0].name === "this";
  const parameters = fn.params.slice(0, given + Number(hasThis));
  if (parameters.length === 0) return "";
  const used = namesUsedBy(callee);
  for (const parameter of parameters) namesUsedBy(parameter, used);
  const listOf = (nodes: readonly Node[]): string => nodes.map((node) => codeOf(text, node)).join(", ");
  const types = listOf(typeParametersOf(fn).filter(({ name }) => used.has(name)));
  return `given ${types && `<${types}>`}(${listOf(parameters)}) `;
}

/** The arguments of `with`: `this.queue, ...` where the parameters go on in their order, and else `_2, _1`. */
function itemsOf(text: string, { passed, given }: ForwardingCall): string[] {
  const bound = passed.filter((it) => it.kind === "bound");
  const indexes = passed.map((it) => (it.kind === "bound" ? -1 : (it.kind === "rest" ? it.from : it.index) - given));
  if (indexes.every((index, at) => index === Math.max(at - bound.length, -1)))
    return [...bound.map((it) => codeOf(text, it)), "..."];
  return passed.map((it, at) =>
    it.kind === "bound" ? codeOf(text, it) : it.kind === "rest" ? "..." : `_${indexes[at]! + 1}`,
  );
}

/** Why no directive can give this function, if that is plain without trying. */
function obstacleIn(fn: FunctionNode, call: ForwardingCall): string | undefined {
  if (!/^(?:FunctionDeclaration|ClassMethod|ObjectMethod)$/.test(fn.type))
    return "A directive writes functions and methods, and this is a value.";
  if (!call.statement) return "A directive writes one statement, and this has two.";
  if (fn.params.some(({ type }) => type === "AssignmentPattern"))
    return "A directive leaves default values to the target.";
  return fn.returnType || (fn as { kind?: string }).kind === "set"
    ? undefined
    : "A directive writes a result type, and this has none.";
}

/** Gives the reason where no directive can write such a function. */
export function headOf(
  text: string,
  member: Node,
  name: string,
  fn: FunctionNode,
  call: ForwardingCall,
): DirectiveParts | string {
  const obstacle = obstacleIn(fn, call);
  if (obstacle) return obstacle;
  const { node, receiver, callee, calleeName, statement } = call;
  const isAccessor = "kind" in fn && fn.kind !== "method";
  const subject = receiver ?? callee;
  const isPath = /^(?:This|Member|Call)Expression$|^Identifier$/.test(subject.type);
  const target = isPath ? codeOf(text, subject) : `(${codeOf(text, subject)})`;
  const items = isAccessor ? ["..."] : itemsOf(text, call);

  const { typeParameters: written } = node as { typeParameters?: Node | null };
  const writtenTypes = written ? codeOf(text, written) : "";
  const usesOwnTypes = written && typeParametersOf(fn).some(({ name }) => namesUsedBy(written).has(name));
  const passedOn = [...items.slice(0, -1).map(escapeHashes), "#[p in params](#p.arg)"].join(", ");
  const ownCall = `${escapeHashes(target)}${receiver ? ".#{name}" : ""}${writtenTypes}(${passedOn})`;
  const around = (start: number, end: number): string => escapeHashes(codeOf(text, { start, end }));
  const annotation = fn.returnType?.type === "TSTypeAnnotation" && fn.returnType.typeAnnotation;
  // `plain` never returns a `void` call. Without it, only an optional parameter is passed on in another way.
  const returnsVoid = call.result !== "dropped" && annotation && annotation.type === "TSVoidKeyword";
  const isPlain = !isAccessor && (!returnsVoid || fn.params.some((it) => "optional" in it && it.optional));
  return {
    modifiers: modifiersOf(member, fn, isPlain).join(" "),
    member: receiver && calleeName !== name ? `${calleeName} as ${name}` : name,
    isMember: receiver !== undefined,
    target: `${givenOf(text, fn, call)}to ${target}`,
    types: usesOwnTypes ? "" : writtenTypes,
    items,
    statement: isAccessor
      ? undefined
      : { before: around(statement!.start!, node.start!), after: around(node.end!, statement!.end!).replace(/;$/, "") },
    ownResult: annotation && call.result !== "returned" ? around(annotation.start!, annotation.end!) : undefined,
    ownCall: items.at(-1) === "..." && call.given === 0 ? ownCall : undefined,
  };
}

/**
 * All that follows the members in a directive, for each way to write it, plainest first. `impliedTypes` is undefined
 * unless the target is generic: see `Comparison`.
 */
export function endingsOf(head: DirectiveParts, impliedTypes: readonly string[] | undefined): string[] {
  const { target, items, statement, ownResult, ownCall } = head;
  const types = head.types || (impliedTypes?.length ? `<${impliedTypes.join(", ")}>` : "");
  const clauses = types === "" && items.join() === "..." ? target : `${target} with ${types}(${items.join(", ")})`;
  if (!statement) return [clauses];
  const { before, after } = statement;
  const bodyWith = (call: string): string => ` { ${before}${call}${after}; }`;
  const isOnlyTheCall = /^(?:return )?$/.test(before) && after === "";
  return [
    // `#call` passes on the types of `with`, so it can't give a call that leaves them to inference.
    (types === head.types || !ownCall) && clauses + (isOnlyTheCall ? "" : bodyWith("#call")),
    ownCall && (impliedTypes || isOnlyTheCall) && clauses + bodyWith(ownCall),
    ownResult && `${clauses} returns (${ownResult})${bodyWith((impliedTypes && ownCall) ?? "#call")}`,
  ].filter((ending) => typeof ending === "string");
}

/** The lines of one directive for heads that differ only in their member. */
export function forwardDirectiveOf(heads: readonly DirectiveParts[], ending: string): string[] {
  const { modifiers, isMember } = heads[0]!;
  const members = heads.map(({ member }) => member);
  const start = `forward ${modifiers}`.trimEnd();
  const line = `${start} ${isMember ? `{ ${members.join(", ")} }` : members[0]} ${ending}`;
  if (line.length <= WIDTH || members.length === 1) return [line];
  return [`${start} {`, ...members.map((member) => `  ${member},`), `} ${ending}`];
}
