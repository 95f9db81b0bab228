// Finds the hand-written functions, methods and accessors that only pass a call on. It needs no compiler.
import type { Function as FunctionNode, Node } from "@babel/types";
import type { ForwarderSite } from "../../reflect/protocol/forwarders.js";
import type { Layout } from "../../spec/regions/layout.js";
import { eachMemberList, placeMember, withoutExport, withoutHeading, type MemberList } from "../find/members.js";
import type { ForwarderFinding } from "../findings.js";
import { enclosing, lineFinder, type Enclosed } from "../proposals.js";
import { forwardingCallOf } from "./call.js";
import { headOf, type DirectiveParts } from "./head.js";

export interface Forwarder {
  readonly finding: ForwarderFinding;
  readonly site: ForwarderSite;
  /** With its overloads and comments. */
  readonly lines: Enclosed;
  /** The directive that may give it, or why none can. */
  readonly head: DirectiveParts | string;
  /** The forwarder directly above it, where no other code or heading stands between them. */
  readonly follows: ForwarderFinding | undefined;
}

interface Named {
  readonly name: string;
  readonly isStatic: boolean;
  /** Undefined for an overload. */
  readonly fn: FunctionNode | undefined;
}

function namedIn(member: Node): Named | undefined {
  const node = withoutExport(member);
  const named = (id: Node | null | undefined, fn: Node | null | undefined): Named | undefined => {
    if (id?.type !== "Identifier" || (node as { computed?: boolean }).computed) return undefined;
    return {
      name: id.name,
      isStatic: (node as { static?: boolean }).static === true,
      fn: fn as FunctionNode | undefined,
    };
  };
  const isFunction = (value: Node | null | undefined): boolean =>
    value?.type === "ArrowFunctionExpression" || value?.type === "FunctionExpression";
  switch (node?.type) {
    case "FunctionDeclaration":
      return named(node.id, node);
    case "ClassMethod":
    case "ObjectMethod":
      return named(node.key, node);
    case "TSDeclareFunction":
      return named(node.id, undefined);
    case "TSDeclareMethod":
      return named(node.key, undefined);
    case "ClassProperty":
    case "ObjectProperty":
      return isFunction(node.value) ? named(node.key, node.value) : undefined;
    case "VariableDeclaration":
      return isFunction(node.declarations[0]?.init)
        ? named(node.declarations[0]!.id, node.declarations[0]!.init)
        : undefined;
    default:
      return undefined;
  }
}

export function findForwarders(layout: Layout): Forwarder[] {
  const { text } = layout.input.source;
  const lineAt = lineFinder(text);
  const forwarders: Forwarder[] = [];

  const addFrom = (list: MemberList): void => {
    const members = list.members.map(namedIn);
    let lastIndex: number | undefined;
    for (const [index, member] of members.entries()) {
      const call = member?.fn && forwardingCallOf(member.fn);
      if (!member?.fn || !call) continue;
      const { name, fn } = member;
      const isOwnMember = call.receiver?.type === "ThisExpression" || !call.receiver;
      // With no parameter to pass on, only the name tells `close() { this.socket.close(); }` from any other short body.
      const passesSome = call.passed.some(({ kind }) => kind !== "bound") && (fn as { kind?: string }).kind !== "set";
      if (!passesSome && (isOwnMember || call.calleeName !== name)) continue;

      let first = index;
      const isOverload = (it: Named | undefined): boolean =>
        it?.name === name && it.isStatic === member.isStatic && !it.fn;
      while (isOverload(members[first - 1])) first--;
      const [top, bottom] = [placeMember(layout, list, first), placeMember(layout, list, index)];
      if (bottom.inRegion) continue;
      const belowHeading = withoutHeading(text, top);
      const { callee, passed, given, result } = call;
      const target = text.slice(callee.start!, callee.end!).replace(/\s*\n\s*/g, "");
      const ofLines = bottom.ownsLines ? undefined : "It shares a line with other code.";
      const obstacle = first < index ? "A directive implements overloads in its own way." : ofLines;
      forwarders.push({
        finding: { line: lineAt(top.start), name, target },
        site: { callee: { start: callee.start!, end: callee.end! }, passed, given, result },
        lines: enclosing(text, lineAt, belowHeading, bottom),
        head: obstacle ?? headOf(text, bottom.node, name, fn, call),
        follows:
          lastIndex === first - 1 && belowHeading.above.length === top.above.length
            ? forwarders.at(-1)!.finding
            : undefined,
      });
      lastIndex = index;
    }
  };
  // A function inside a function is nobody's interface.
  eachMemberList(layout.tree, (list) => {
    if (list.container.type !== "BlockStatement") addFrom(list);
  });
  return forwarders;
}
