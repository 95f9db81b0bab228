// What `where` chooses from: the kind, the tags and the parameters of each signature.
import type { Parameter } from "../../../typescript/signature.js";
import type { MemberOutline, OutlineQuestion } from "../../protocol/targets.js";
import type { TS } from "../compiler.js";
import { docOfMember, tagsOf } from "../docs.js";
import { isErrorType } from "../internals.js";
import { declaring, withPrinter } from "../print/printer.js";
import { parametersOf, viewOf } from "../print/signature.js";
import type { Callee } from "../queries/callees.js";
import { expressionOf, printIn, type QueryContext } from "../queries/context.js";
import { kindOf } from "../queries/kinds.js";
import { functionAt, ownerAt } from "../queries/members.js";
import { docOfSignature, signaturesOf } from "../queries/overloads.js";
import { awaitInference, awaitSymbol } from "../queries/pending.js";
import { refuse } from "../refusal.js";
import { select } from "./selection.js";

function outlineParameters(query: QueryContext, callee: Callee, signature: TS.Signature): Parameter[] {
  const parameters = parametersOf(viewOf(query.checker, signature, callee.writtenTypes));
  return withPrinter(query, callee.writtenTypes, (outer) => {
    const printer = declaring(outer, signature.typeParameters ?? [], parameters);
    return parameters.map(({ name, optional, rest, print }) => ({
      name,
      optional,
      rest,
      type: printIn(query, printer, print),
    }));
  });
}

function outlineOf(
  query: QueryContext,
  callee: Callee,
  name: string,
  needs: OutlineQuestion["needs"],
): MemberOutline["signatures"] {
  const { checker } = query;
  awaitSymbol(query, callee.symbol);
  if (needs.kind && isErrorType(callee.type)) refuse("unresolved-type", `The type of \`${name}\``);
  const signatures = signaturesOf(query, callee.type).map((signature) => {
    awaitInference(query, signature.declaration);
    const result = signature.getReturnType();
    if (needs.kind && isErrorType(result)) refuse("unresolved-type", `The result of \`${name}\``);
    return {
      kind: kindOf(checker, result),
      tags: tagsOf(docOfSignature(query, callee, signature)),
      parameters: needs.params ? outlineParameters(query, callee, signature) : [],
    };
  });
  if (signatures.length > 0) return signatures;
  return [{ kind: "data", tags: callee.symbol ? tagsOf(docOfMember(checker, callee.symbol)) : [], parameters: [] }];
}

export function answerOutline(query: QueryContext, { subject, selection, needs }: OutlineQuestion): MemberOutline[] {
  const node = expressionOf(query, subject);
  if (selection.kind === "itself")
    return [{ path: [], entry: 0, signatures: outlineOf(query, functionAt(query, node), subject, needs) }];
  const { members } = select(query, ownerAt(query, node), selection);
  return members
    .filter((member) => "callee" in member)
    .map(({ path, entry, callee }) => ({ path, entry, signatures: outlineOf(query, callee, path.join("."), needs) }));
}
