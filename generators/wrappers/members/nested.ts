// A wrapper in a nested object is a private method, or a function that isn't exported, which the object then names:
//   readonly models: { list(): Page } = { list: this.#modelsList.bind(this) };
//   #modelsList(): Page { return this.#client.models.list(); }
// So it can be overloaded, generic or a generator like any other, and `this` in its body is the wrapper.
import { problem } from "../../../base/diagnostics/diagnostics.js";
import { untagged } from "../../../base/import-tags.js";
import type { Property } from "../../../reflect/protocol/targets.js";
import { freeName } from "../../../typescript/names.js";
import type { Place } from "../../../typescript/places.js";
import { namesIn } from "../../../typescript/snippets.js";
import { codeTokens } from "../../../typescript/tokens.js";
import { concat, textOf, type Code } from "../../code.js";
import { buildFunction, type MemberCode } from "../build.js";
import type { Surroundings, WrapperPath } from "../directive.js";
import { accessTo, type Declared } from "../print/declaration.js";
import { printWrapper } from "../print/function.js";
import { writeProperty } from "../print/property.js";
import { withThisAliased } from "../print/statements.js";
import type { WrapperTarget, Objection, Wrapper } from "../wrapper.js";

/** The same member as a line of a type literal, or as an entry of an object literal. */
const inside = (kind: Place["kind"], { place, key }: Declared): Declared => ({
  place: { ...place, kind, topLevel: false },
  modifiers: new Map(),
  key,
});

export function writeNestedProperty(callee: WrapperTarget, property: Property, site: Surroundings): MemberCode {
  const type = writeProperty({ ...callee, ...inside("interface", callee) }, property);
  const { code, alias } = withThisAliased(concat([callee.owner]), site.words());
  const accessors = { ...callee, ...inside("object", callee), owner: textOf(code) };
  return { nested: { type, entry: writeProperty(accessors, { ...property, doc: "", isInternal: false }), alias } };
}

/** `chat.completions.create` gives `chatCompletionsCreate`. */
function camelCase(path: WrapperPath): string {
  const words = untagged(path.join(" ")).match(/[$\p{ID_Continue}]+/gu) ?? ["nested"];
  const name = words.map((word, index) => (index === 0 ? word : word[0]!.toUpperCase() + word.slice(1))).join("");
  return /^\d/.test(name) ? `_${name}` : name;
}

/** `chain` returns the nested object, `this.chat`, whose type is `Traced["chat"]`. */
function nestedSelf({ modifiers }: Wrapper, path: WrapperPath, { ownerType }: Surroundings): Wrapper["self"] {
  const keys = path.slice(0, -1).map((name) => JSON.stringify(name));
  const owner = ownerType && modifiers.has("static") ? `(typeof ${ownerType.split("<")[0]})` : ownerType;
  return { value: `this${accessTo(path.slice(0, -1))}`, type: owner && owner + keys.map((key) => `[${key}]`).join("") };
}

/** In a type literal, `this` is not the class around it. */
function objectionToType(type: Code, { member, forward }: Wrapper): Objection | undefined {
  const text = textOf(type);
  const tokens = text.includes("this") ? codeTokens(text) : [];
  const usesThis = tokens.some((it, index) => it.text === "this" && tokens[index + 1]?.text !== ":");
  const isGivenThis = forward.given?.parameters[0]?.name === "this";
  if (!usesThis && !isGivenThis) return undefined;
  const reason = `needs \`this\` in its ${isGivenThis ? "`given`" : "type"}, which in a nested object is that object`;
  return { problem: problem("unwritable-wrapper", member, reason, `Write it at the top: \`{ ${member} as name }\`.`) };
}

export function writeNestedFunction(original: Wrapper, path: WrapperPath, site: Surroundings): MemberCode | Objection {
  // An object literal can't hold overloads, so its nested wrappers are functions in a getter.
  const place: Place = original.place.kind === "object" ? { ...original.place, kind: "block" } : original.place;
  const built = buildFunction({ ...original, place, self: nestedSelf(original, path, site) });
  if ("problem" in built) return built;
  const { wrapper } = built;
  if (built.signatures.some(({ result }) => !result)) {
    const reason = "returns its nested object under `chain`, and that object's type has no name here";
    return { problem: problem("unwritable-wrapper", wrapper.member, reason, "Use a class that has a name.") };
  }
  const type = printWrapper(inside("interface", wrapper), { ...built, implementation: undefined });
  const objection = objectionToType(type, wrapper);
  if (objection) return objection;
  const { implementation } = built;
  if (!implementation) return { wrapper, nested: { type, entry: concat([]) } };

  const isMethod = place.kind === "class";
  const words = site.words();
  const used = namesIn(textOf(implementation.code), "statements")?.free;
  const name = freeName(camelCase(path), (it) =>
    isMethod ? words.has(`#${it}`) : words.has(it) || used?.has(it) === true,
  );
  const key = isMethod ? `#${name}` : name;
  words.add(key);
  const declared = { place, modifiers: new Map([...wrapper.modifiers].filter(([it]) => it === "static")), key };
  const entry = concat([`${wrapper.key}: ${isMethod ? `this.${key}.bind(this)` : key},`]);
  if (original.place.kind !== "object")
    return { wrapper, code: printWrapper(declared, built, false), nested: { type, entry } };
  const { code, alias } = withThisAliased(implementation.code, words);
  const local = printWrapper(declared, { ...built, implementation: { ...implementation, code } }, false);
  return { wrapper, nested: { type, entry, local, alias } };
}
