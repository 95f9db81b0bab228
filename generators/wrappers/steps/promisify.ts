// `promisify`: the call of the target, inside a promise that its callback settles.
import { globalName } from "../../../base/import-tags.js";
import { asStatement } from "../print/call.js";
import { needsCast, type Wrapper } from "../wrapper.js";

/** The callback's parameters after the error, and what the promise is resolved with. */
function valuesOf({ overloads }: Wrapper, local: (name: string) => string): { parameter?: string; resolved: string } {
  const counts = new Set(overloads.map(({ callbackValues }) => callbackValues));
  if (!counts.has("several")) {
    const value = counts.has("one") ? local("value") : undefined;
    return value ? { parameter: value, resolved: value } : { resolved: "" };
  }
  const values = local("values");
  // Overloads such as those of `dns.lookup` differ in this, and only the callback's own arguments tell which was meant.
  const resolved = counts.size === 1 ? values : `${values}.length > 1 ? ${values} : ${values}[0]`;
  return { parameter: `...${values}`, resolved };
}

export function promisify(wrapper: Wrapper): Wrapper {
  const { overloads, optional, owner, access } = wrapper;
  const [first, second] = overloads;
  if (!first!.callbackValues) return wrapper;
  const around: Wrapper["around"] = (call, local) => {
    const [resolve, reject, error] = ["resolve", "reject", "error"].map(local);
    const { parameter, resolved } = valuesOf(wrapper, local);
    const loose = parameter?.startsWith("...") ? "unknown[]" : "unknown";
    const type = !second ? first!.result.awaited : parameter ? "unknown" : "void";
    // A target that is cast gives its callback no types.
    const isCast = second !== undefined || needsCast(first!);
    const declared = isCast
      ? [`${error}: unknown`, parameter && `${parameter}: ${second ? loose : type}`]
      : [error, parameter];
    const callback = `(${declared.filter(Boolean).join(", ")}) => {\nif (${error}) ${reject}(${error});\nelse ${resolve}(${resolved});\n}`;
    const promise = `new ${globalName("Promise")}<${type}>((${resolve}, ${reject}) => {\n${asStatement(call([callback]))}\n})`;
    // A missing method would never call back.
    return optional ? `(${owner}${access} ? ${promise} : undefined)` : promise;
  };
  return { ...wrapper, around };
}
