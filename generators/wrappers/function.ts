// Writes one wrapper that is a function, a method or a run of bare signatures.
import type { Parameter } from "../../reflect/protocol/index.js";
import type { Overload } from "../../reflect/protocol/targets.js";
import { freeName } from "../../typescript/names.js";
import { bracketed } from "../../typescript/type-text.js";
import { concat, type Code } from "../code.js";
import { statementsOf, variablesOf } from "./body.js";
import { holdsSignatures } from "./checks.js";
import { headOf } from "./keys.js";
import { declarationOf, docOf, signatureOf, withFreeNames } from "./signature.js";
import type { Wrapper } from "./wrapper.js";

function bareSignature(wrapper: Wrapper, overload: Overload): Code {
  const head = headOf(wrapper.forward, wrapper.place, wrapper.name, "");
  return concat([docOf(wrapper, overload), head, signatureOf(wrapper, overload, undefined), ";"]);
}

function implementation({ forward, place, name }: Wrapper, signature: Code, statements: Code): Code {
  const head = headOf(forward, place, name, forward.modifiers.has("async") ? "async" : "");
  return concat([head, signature, " {\n", statements, place.kind === "object" ? "\n}," : "\n}"]);
}

/** What a BODY may assume of `#call`: one of the overloads' results, where those mean something outside them. */
function commonResult({ forward, overloads }: Wrapper): string {
  const standsAlone = ({ typeParams, queried }: Overload): boolean => typeParams.length + queried.length === 0;
  if (!forward.body || !overloads.every(standsAlone)) return "unknown";
  const types = new Set(overloads.map(({ result }) => result.type));
  return types.has("any") ? "unknown" : [...types].map((type) => bracketed(type, "|")).join(" | ");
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
  const signature = concat([`(${receiver}${declarationOf(rest, true)}): ${result}`]);
  const signatures = wrapper.overloads.map((overload) => bareSignature(wrapper, withFreeNames(overload, new Set())));
  return concat([...signatures, implementation(wrapper, signature, statements)], "\n");
}

function single(wrapper: Wrapper, overload: Overload): Code {
  const { parameters, receiver, result, typeArguments, isInexact } = overload;
  // The wrapper can't prove that its target is the `this` that the method asks for, nor that a copied type is the same.
  const casts = receiver?.kind === "field" || receiver?.kind === "dropped" || isInexact;
  const list = parameters.map((parameter) => declarationOf({ ...parameter, doc: "" }, false)).join(", ");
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
  const written = implementation(wrapper, signatureOf(wrapper, inner, statements), statements);
  return isSplit
    ? concat([bareSignature(wrapper, overload), written], "\n")
    : concat([docOf(wrapper, overload), written]);
}

export function writeFunction(wrapper: Wrapper): Code {
  const [first, second] = wrapper.overloads;
  const isBare = holdsSignatures(wrapper.place);
  if (second) {
    if (!isBare) return overloaded(wrapper);
    const signatures = wrapper.overloads.map((overload) => bareSignature(wrapper, withFreeNames(overload, new Set())));
    return concat(signatures, "\n");
  }
  const isWritten = wrapper.forward.what.kind === "list";
  const overload = isWritten ? first! : withFreeNames(first!, variablesOf(wrapper, first!.parameters));
  return isBare ? bareSignature(wrapper, overload) : single(wrapper, overload);
}
