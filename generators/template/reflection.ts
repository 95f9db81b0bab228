// members(X), signatures(fn), parameters(fn), tuple(T) and values(T): the user's code as values.
import type { Member, Signature } from "../../reflect/protocol/index.js";
import { raise } from "../../base/diagnostics/diagnostics.js";
import { untagged } from "../../base/import-tags.js";
import type { Span } from "../../base/source.js";
import type { Context } from "../state/context.js";
import { keyOf } from "../../typescript/names.js";
import { parseTypeParameters, type Parameter } from "../../typescript/signature.js";
import { replaceNames } from "../../typescript/type-text.js";
import { itemOf, recordsOf, finishList, type Item } from "../lists/list.js";
import { ask } from "../state/questions.js";
import { recordOf, type Value } from "./values.js";

export const REFLECTING = ["members", "signatures", "parameters", "tuple", "values"];

/** The parameters of a function, or the elements of a tuple type. */
export function readItems(reader: string, subject: string, span: Span, context: Context): Item[] {
  if (reader === "tuple") return ask(context, { kind: "tuple", subject }, span).map(itemOf);
  const signatures = ask(context, { kind: "signatures", subject }, span);
  if (signatures.length > 1) raise(span, "no-single-list", untagged(subject), `has ${signatures.length} overloads`);
  const [{ typeParams, parameters }] = signatures as readonly [Signature];
  const generic = new Set(parseTypeParameters(typeParams).map(({ name }) => name));
  const isGeneric = ({ type }: Parameter): boolean =>
    replaceNames(type, (it) => (generic.has(it) ? "never" : undefined)) !== type;
  if (generic.size > 0 && parameters.some(isGeneric)) raise(span, "no-single-list", untagged(subject), "is generic");
  return parameters.map(itemOf);
}

function signatureRecord({ typeParams, parameters, result, doc, tags }: Signature): Value {
  return recordOf({
    typeParams,
    params: recordsOf(parameters.map(itemOf)),
    result: { kind: "type", text: result },
    doc,
    tags,
  });
}

function memberRecord({ name, isNumeric, type, optional, readonly, signatures, doc, tags }: Member): Value {
  return recordOf({
    name,
    key: isNumeric ? name : keyOf(name),
    type: { kind: "type", text: type },
    optional,
    readonly,
    signatures: signatures.map(signatureRecord),
    doc,
    tags,
  });
}

export function reflect(reader: string, subject: string, span: Span, context: Context): Value {
  if (subject === "") raise(span, "argument-count", reader, [1, 1], 0);
  if (reader === "members") return ask(context, { kind: "members", subject }, span).map(memberRecord);
  if (reader === "values") return ask(context, { kind: "values", subject }, span);
  if (reader === "signatures") return ask(context, { kind: "signatures", subject }, span).map(signatureRecord);
  return recordsOf(finishList(readItems(reader, subject, span, context), span));
}
