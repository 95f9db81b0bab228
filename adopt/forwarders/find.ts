// Finds the hand-written functions, methods and accessors that only pass a call on. It needs no compiler.
import type { Function as FunctionNode, Node } from "@babel/types";
import type { ForwarderSite } from "../../reflect/protocol/forwarders.js";
import type { Layout } from "../../spec/regions/layout.js";
import {
  eachMemberList,
  OVERLOADS,
  placeMember,
  withoutExport,
  withoutHeading,
  type MemberList,
} from "../find/members.js";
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

/** The name and the value of a function, a method, a property or a variable. */
function nameAndValue(node: Node | undefined): [name?: Node | null | undefined, value?: Node | null | undefined] {
  switch (node?.type) {
    case "FunctionDeclaration":
    case "TSDeclareFunction":
      return [node.id, node];
    case "ClassMethod":
    case "ObjectMethod":
    case "TSDeclareMethod":
      return node.computed ? [] : [node.key, node];
    case "ClassProperty":
    case "ObjectProperty":
      return node.computed ? [] : [node.key, node.value];
    case "VariableDeclaration":
      return [node.declarations[0]?.id, node.declarations[0]?.init];
    default:
      return [];
  }
}

function namedIn(member: Node): Named | undefined {
  const [id, value] = nameAndValue(withoutExport(member));
  if (id?.type !== "Identifier" || !value || !/Function|Method/.test(value.type)) return undefined;
  const fn = OVERLOADS.has(value.type) ? undefined : (value as FunctionNode);
  return { name: id.name, isStatic: "static" in member && member.static === true, fn };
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
