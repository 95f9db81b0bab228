// given <T>(this: Model<T>, editor: Editor)
import type { Overload } from "../../../reflect/protocol/targets.js";
import { parseTypeParameters, thisTypeOf, type TypeParameter } from "../../../typescript/signature.js";
import { givenParameters, type Wrapper } from "../wrapper.js";

/** The `this` of `given` takes the place of the target's own, and is passed on where the target asks for one. */
function receiverOf({ receiver }: Overload, type: string | undefined): Overload["receiver"] {
  if (type === undefined) return receiver;
  return { kind: receiver?.kind === "passed" ? "passed" : "ignored", type };
}

export function addGiven(wrapper: Wrapper): Wrapper {
  const { given } = wrapper.forward;
  if (!given) return wrapper;
  const leading = givenParameters(wrapper.forward);
  const thisType = thisTypeOf(given.parameters);
  const overloads = wrapper.overloads.map((overload) => {
    const { typeParams, parameters, predicate, receiver, isInexact = false } = overload;
    const losesReceiver = thisType !== undefined && (receiver?.kind === "field" || receiver?.kind === "dropped");
    return {
      ...overload,
      typeParams: [...given.typeParams.map((it) => withoutDefault(it, typeParams)), ...typeParams],
      parameters: [...leading, ...parameters],
      predicate: predicate && { ...predicate, index: predicate.index + leading.length },
      receiver: receiverOf(overload, thisType),
      isInexact: isInexact || losesReceiver,
    };
  });
  return { ...wrapper, overloads };
}

/** `<T = string, K>` is no TypeScript, so `T` loses its default before a `K` that has none. */
function withoutDefault(parameter: TypeParameter, following: readonly TypeParameter[]): TypeParameter {
  const fallbackOf = ({ text }: TypeParameter): string | undefined => parseTypeParameters(`<${text}>`)[0]!.fallback;
  const fallback = fallbackOf(parameter);
  if (fallback === undefined || following.every(fallbackOf)) return parameter;
  const { name, text } = parameter;
  return { name, text: text.slice(0, text.lastIndexOf("=", text.length - fallback.length - 1)).trimEnd() };
}
