// Writes one wrapper that is a function, a method or a run of bare signatures.
import type { Overload } from "../../reflect/protocol/targets.js";
import { freeName } from "../../typescript/names.js";
import { printParameter, type Parameter } from "../../typescript/signature.js";
import { unionOf } from "../../typescript/type-text.js";
import type { Code } from "../code.js";
import { statementsOf, variablesOf } from "./body.js";
import { holdsSignatures, printFunction, type SignatureText } from "./declaration.js";
import { docOf, signatureOf, withFreeNames } from "./signature.js";
import type { Wrapper } from "./wrapper.js";

function bareSignature(wrapper: Wrapper, overload: Overload): SignatureText {
  return { doc: docOf(wrapper, overload), signature: signatureOf(wrapper, overload, undefined) };
}

const overloadsOf = (wrapper: Wrapper): SignatureText[] =>
  wrapper.overloads.map((overload) => bareSignature(wrapper, withFreeNames(overload, new Set())));

/** What a BODY may assume of `#call`: one of the overloads' results, where those mean something outside them. */
function commonResult({ forward, overloads }: Wrapper): string {
  const standsAlone = ({ typeParams, queried }: Overload): boolean => typeParams.length + queried.length === 0;
  if (!forward.body || !overloads.every(standsAlone)) return "unknown";
  const types = new Set(overloads.map(({ result }) => result.type));
  return types.has("any") ? "unknown" : unionOf([...types]);
}

/** The signatures, and one implementation that passes on whatever it is given. */
function overloaded(wrapper: Wrapper): Code {
  const args: Parameter = { name: "args", type: "unknown[]", optional: false, rest: true };
  const taken = variablesOf(wrapper, [args]);
  const rest = { ...args, name: freeName(args.name, (name) => taken.has(name)) };
  const passesThis = wrapper.overloads.some(({ receiver }) => receiver?.kind === "passed");
  const statements = statementsOf(wrapper, {
    parameters: [rest],
    typeArguments: [],
    cast: `(...args: unknown[]) => ${commonResult(wrapper)}`,
    passesThis,
  });
  const receiver = passesThis && wrapper.place.kind !== "class" ? "this: unknown, " : "";
  const result = wrapper.forward.modifiers.has("async") ? "Promise<unknown>" : "unknown";
  const signature = `(${receiver}${printParameter(rest)}): ${result}`;
  const isAsync = wrapper.modifiers.has("async");
  return printFunction(wrapper, overloadsOf(wrapper), { doc: "", signature, statements, isAsync });
}

function single(wrapper: Wrapper, overload: Overload): Code {
  const { parameters, receiver, result, typeArguments, isInexact } = overload;
  // The wrapper can't prove that its target is the `this` that the method asks for, nor that a copied type is the same.
  const casts = receiver?.kind === "field" || receiver?.kind === "dropped" || isInexact;
  const list = parameters.map(printParameter).join(", ");
  const ownList = wrapper.items ? "...args: unknown[]" : list;
  const statements = statementsOf(wrapper, {
    parameters,
    typeArguments: casts ? [] : typeArguments,
    cast: casts ? `(${ownList}) => ${result.type}` : undefined,
    castsBlindly: isInexact,
    passesThis: receiver?.kind === "passed",
  });

  // Inside the method, `this` must be the whole wrapper, so what it asks of its caller stands in a signature of its own.
  const isSplit = receiver?.kind === "field" && wrapper.place.kind !== "object";
  const inner = receiver?.kind === "field" ? { ...overload, receiver: undefined } : overload;
  const signature = signatureOf(wrapper, inner, statements);
  const doc = isSplit ? "" : docOf(wrapper, overload);
  const implementation = { doc, signature, statements, isAsync: wrapper.modifiers.has("async") };
  return printFunction(wrapper, isSplit ? [bareSignature(wrapper, overload)] : [], implementation);
}

export function writeFunction(wrapper: Wrapper): Code {
  const [first, second] = wrapper.overloads;
  const isBare = holdsSignatures(wrapper.place);
  if (second) return isBare ? printFunction(wrapper, overloadsOf(wrapper), undefined) : overloaded(wrapper);
  const isWritten = wrapper.forward.what.kind === "list";
  const overload = isWritten ? first! : withFreeNames(first!, variablesOf(wrapper, first!.parameters));
  return isBare ? printFunction(wrapper, [bareSignature(wrapper, overload)], undefined) : single(wrapper, overload);
}
