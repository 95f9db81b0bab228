// The `@forward` directive that may give a hand-written forwarder. It is only a guess until it has been proven.
import type { Function as FunctionNode, Node } from "@babel/types";
import { escape } from "../print/name.js";
import { namesIn, type ForwardingCall } from "./call.js";

/**
 * `forward MODIFIERS { MEMBER } CLAUSES BODY`, or `forward MODIFIERS MEMBER CLAUSES BODY` for a target that is a
 * function.
 */
export interface Head {
  readonly modifiers: string;
  /** `send`, or `send as post`. */
  readonly member: string;
  readonly isMember: boolean;
  /** From `given` or `to` on. */
  readonly clauses: string;
  /** The bodies to try, best first. An empty one leaves it to `plain`. */
  readonly bodies: readonly string[];
}

const oneLine = (text: string, { start, end }: Pick<Node, "start" | "end">): string =>
  text
    .slice(start!, end!)
    .replace(/\s*\n\s*(?=\??\.)/g, "")
    .replace(/\s*\n\s*/g, " ");

function modifiersOf(member: Node, fn: FunctionNode): string[] {
  const method = fn.type === "ClassMethod" ? fn : undefined;
  return [
    member.type === "ExportNamedDeclaration" && "export",
    method?.accessibility,
    method?.static && "static",
    method?.override && "override",
    fn.async && "async",
    (!("kind" in fn) || fn.kind === "method") && "plain",
  ].filter((word) => typeof word === "string");
}

/** The `this` parameter and those that choose the target, with the type parameters that they or the target use. */
function givenOf(text: string, fn: FunctionNode, { given, callee }: ForwardingCall): string {
  const hasThis = fn.params[0]?.type === "Identifier" && fn.params[0].name === "this";
  const parameters = fn.params.slice(0, given + Number(hasThis));
  if (parameters.length === 0) return "";
  const used = namesIn(callee);
  for (const parameter of parameters) namesIn(parameter, used);
  const all = fn.typeParameters?.type === "TSTypeParameterDeclaration" ? fn.typeParameters.params : [];
  const types = all.filter(({ name }) => used.has(name)).map((node) => oneLine(text, node));
  const list = parameters.map((node) => oneLine(text, node)).join(", ");
  return `given ${types.length > 0 ? `<${types.join(", ")}>` : ""}(${list}) `;
}

/** ` with (this.queue, ...)`, or nothing where the parameters go straight on. */
function withOf(text: string, fn: FunctionNode, { passed, given, node }: ForwardingCall): string {
  const indexes = passed.map((it) =>
    it.kind === "bound" ? undefined : (it.kind === "rest" ? it.from : it.index) - given,
  );
  const bound = indexes.filter((index) => index === undefined).length;
  const isInOrder = indexes.every((index, at) => index === (at < bound ? undefined : at - bound));
  const items = passed.map((it, at) =>
    it.kind === "bound" ? oneLine(text, it) : it.kind === "rest" ? "..." : `_${indexes[at]! + 1}`,
  );
  // Type arguments that only repeat the forwarder's own type parameters are the engine's to write.
  const { typeParameters: written } = node as { typeParameters?: Node | null };
  const own = fn.typeParameters?.type === "TSTypeParameterDeclaration" ? fn.typeParameters.params : [];
  const types = written && !own.some(({ name }) => namesIn(written).has(name)) ? oneLine(text, written) : "";
  if (isInOrder && bound === 0 && types === "") return "";
  return ` with ${types}(${(isInOrder ? [...items.slice(0, bound), "..."] : items).join(", ")})`;
}

/** `{ return (await #call) as Row; }` */
function bodyOf(text: string, statement: Node, call: Node): string {
  const [before, after] = [text.slice(statement.start!, call.start!), text.slice(call.end!, statement.end!)];
  return ` { ${escape(before)}#call${escape(after).replace(/;?$/, ";")} }`.replace(/\s*\n\s*/g, " ");
}

/** Gives the reason where no directive can write such a function. */
export function headOf(
  text: string,
  member: Node,
  name: string,
  fn: FunctionNode,
  call: ForwardingCall,
): Head | string {
  if (!/^(?:FunctionDeclaration|ClassMethod|ObjectMethod)$/.test(fn.type))
    return "A directive writes functions and methods, and this is a value.";
  if (!call.statement) return "A directive writes one statement, and this has two.";
  const isAccessor = "kind" in fn && fn.kind !== "method";
  const body = bodyOf(text, call.statement, call.node);
  const isOnlyTheCall = /^ \{ (?:return )?#call; \}$/.test(body);
  const target = oneLine(text, call.receiver ?? call.callee);
  const needsBrackets = !/^(?:This|Member|Call)Expression$|^Identifier$/.test((call.receiver ?? call.callee).type);
  return {
    modifiers: modifiersOf(member, fn).join(" "),
    member: call.receiver && call.calleeName !== name ? `${call.calleeName} as ${name}` : name,
    isMember: call.receiver !== undefined,
    clauses: `${givenOf(text, fn, call)}to ${needsBrackets ? `(${target})` : target}${isAccessor ? "" : withOf(text, fn, call)}`,
    bodies: isAccessor ? [""] : isOnlyTheCall ? ["", body] : [body],
  };
}

/** The longest first line that holds all the members. */
const WIDTH = 100;

/** The lines of one directive for heads that differ only in their member. */
export function directiveOf(heads: readonly Head[], body: string): string[] {
  const { modifiers, isMember, clauses } = heads[0]!;
  const members = [...new Set(heads.map(({ member }) => member))];
  const start = `forward ${modifiers}`.trimEnd();
  const what = isMember ? `{ ${members.join(", ")} }` : members[0];
  const line = `${start} ${what} ${clauses}${body}`;
  if (line.length <= WIDTH || members.length === 1) return [line];
  return [`${start} {`, ...members.map((member) => `  ${member},`), `} ${clauses}${body}`];
}
