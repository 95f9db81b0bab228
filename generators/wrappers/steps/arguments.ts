// The call of the target where `with` binds by name, or where `promisify` adds a callback. Both put an argument at a
// place that the target decides, which may differ from one overload to the next.
import { raise } from "../../../base/diagnostics/diagnostics.js";
import type { Argument, Following, Overload } from "../../../reflect/protocol/targets.js";
import type { Parameter } from "../../../typescript/signature.js";
import { renamedIn } from "../../../typescript/snippets.js";
import { unionOf } from "../../../typescript/type-text.js";
import { variantsOf } from "../print/call.js";
import { givenParameters, type Variant, type Wrapper } from "../wrapper.js";

/** Whether the wrapper has a parameter for this one of the target's. */
const isKept = (it: Following): boolean => it.kind === "passed" || it.keptAs !== undefined;

const leadingOf = ({ items = [] }: Wrapper): Argument[] =>
  items.filter(({ kind }) => kind === "mark" || kind === "expression");

/** The expression that `with` binds to a parameter. `callersValue` takes the place of the parameter's name in it. */
function boundTo({ items = [] }: Wrapper, { name, rest }: Following, callersValue: string | undefined): string {
  const { text } = items.filter((item) => item.kind === "named").find((item) => item.name === name)!;
  const value = callersValue ? renamedIn(text, "expressions", new Map([[name, callersValue]])) : text;
  return rest ? `...${value}` : value;
}

/** For one signature, each parameter has a name, so the call is that of `with (_1, this.tenant, _2)`. */
function exactVariants(wrapper: Wrapper, parameters: readonly Parameter[]): Variant[] {
  const { following, callbackValues } = wrapper.overloads[0]!;
  const items = leadingOf(wrapper);
  let index = items.filter(({ kind }) => kind === "mark").length;
  for (const target of following!) {
    const own = isKept(target) ? parameters[index++]! : undefined;
    if (target.kind === "named") items.push({ kind: "expression", text: boundTo(wrapper, target, own?.name) });
    else if (own) items.push({ kind: "mark", index });
    else if (!target.rest) items.push({ kind: "expression", text: "undefined" });
  }
  // A callback stays at its place only if all that comes before it is passed.
  return variantsOf(parameters, items).slice(0, callbackValues ? 1 : undefined);
}

/** An overload, as an implementation that has only `...args` sees it. */
interface Layout {
  /** The target's parameters up to the last that is bound by name. */
  readonly head: readonly Following[];
  /** Equal for two overloads that have their names at the same places. */
  readonly key: string;
  /** How many arguments its caller may pass. */
  readonly fewest: number;
  readonly most: number;
  /** How many come before the callback, not counting a rest parameter. */
  readonly singles: number;
}

function layoutOf({ forward }: Wrapper, { following = [], parameters }: Overload): Layout {
  const own = parameters.slice(givenParameters(forward).length);
  const head = following.slice(0, following.findLastIndex(({ kind }) => kind === "named") + 1);
  const singles = own.filter(({ rest }) => !rest).length;
  return {
    head,
    key: JSON.stringify(head.map((it) => (it.kind === "named" ? [it.name, it.rest] : ""))),
    fewest: own.filter(({ optional, rest }) => !optional && !rest).length,
    most: singles < own.length ? Infinity : singles,
    singles,
  };
}

/** `args[0], this.tenant, ...args.slice(1)`, for overloads that have their names at the same places. */
function passedFor(wrapper: Wrapper, alike: readonly Layout[], args: string): string[] {
  let index = 0;
  const passed = alike[0]!.head.map((target, place) => {
    const value = !isKept(target) ? undefined : target.rest ? `${args}.slice(${index++})` : `${args}[${index++}]`;
    if (target.kind !== "named") return value!;
    const type = value && unionOf(alike.map(({ head }) => head[place]!.keptAs!));
    return boundTo(wrapper, target, value && `(${value} as ${type})`);
  });
  if (alike[0]!.head.at(-1)?.rest || alike.every(({ most }) => most <= index)) return passed;
  return [...passed, index === 0 ? `...${args}` : `...${args}.slice(${index})`];
}

/** For each number of arguments that some overload takes, what the target gets. The last serves for any higher one too. */
function listsByCount(wrapper: Wrapper, args: string): Map<number, string> {
  const layouts = wrapper.overloads.map((overload) => layoutOf(wrapper, overload));
  const hasCallback = wrapper.overloads[0]!.callbackValues !== undefined;
  const lists = new Map<number, string>();
  for (let count = 0; count <= Math.max(...layouts.map(({ singles }) => singles)) + 1; count++) {
    const fitting = layouts.filter(({ fewest, most }) => fewest <= count && count <= most);
    if (fitting.length === 0) continue;
    const { key, head } = fitting[0]!;
    if (fitting.some((other) => other.key !== key)) {
      raise(wrapper.forward.with!.span, "ambiguous-places", wrapper.member, count);
    }
    // An optional argument that the caller left out must not move the callback forward.
    const filled = Math.max(count, head.filter(isKept).length);
    const lacking = hasCallback ? Math.min(...fitting.map(({ singles }) => singles)) - filled : 0;
    const alike = layouts.filter((other) => other.key === key);
    const padding = Array<string>(Math.max(lacking, 0)).fill("undefined");
    lists.set(count, [...passedFor(wrapper, alike, args), ...padding].join(", "));
  }
  return lists;
}

/** `...(args.length === 1 ? [this.id, args[0]] : [args[0], this.id, args[1]])`, or just the list where there is one. */
function looseVariant(wrapper: Wrapper, args: string): Variant {
  const lists = listsByCount(wrapper, args);
  const usual = [...lists.values()].at(-1)!;
  const asArray = (list: string): string => (list === `...${args}` ? args : `[${list}]`);
  const exceptions = [...new Set(lists.values())].filter((list) => list !== usual);
  const choices = exceptions.map((list) => {
    const counts = [...lists.keys()].filter((count) => lists.get(count) === list);
    return `${counts.map((count) => `${args}.length === ${count}`).join(" || ")} ? ${asArray(list)} : `;
  });
  const following = choices.length === 0 ? usual : `...(${choices.join("")}${asArray(usual)})`;
  const leading = leadingOf(wrapper).flatMap((item) => ("text" in item ? item.text : []));
  return { least: 0, passed: [...leading, following].filter(Boolean) };
}

export function placeArguments(wrapper: Wrapper): Wrapper {
  if (!wrapper.overloads[0]!.following) return wrapper;
  const passing = (parameters: readonly Parameter[]): Variant[] =>
    wrapper.overloads.length === 1 ? exactVariants(wrapper, parameters) : [looseVariant(wrapper, parameters[0]!.name)];
  return { ...wrapper, passing };
}
