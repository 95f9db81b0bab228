import { raise } from "../../base/diagnostics/diagnostics.js";
import { MAX_DEPTH } from "../../base/limits.js";
import { basename, isRelativeSpecifier, joinSpecifier } from "../../base/paths.js";
import { parseAsSpecFile } from "../../spec/spec.js";
import type { Source, Span } from "../../base/source.js";
import type { DirectiveOf } from "../../spec/syntax.js";
import type { Code } from "../code.js";
import type { Binding, Context, ExpandState, Scope, SpecFile } from "../state/context.js";
import { report } from "../state/errors.js";
import { fromJson } from "../template/values.js";
import { markLists } from "./args.js";

/** The config's constants, which any definition may hide. */
export function configScope({ environment }: ExpandState): Scope {
  const entries = Object.entries(environment.constants);
  return {
    names: new Map(entries.map(([name, json]) => [name, { kind: "variable", value: fromJson(json) }])),
    outer: undefined,
  };
}

/** The definitions of another spec, with those that it includes. Each spec is read once. */
export function definitionsOf(
  read: Source,
  role: SpecFile["role"],
  span: Span,
  outer: Context,
  packagePath?: string,
): ReadonlyMap<string, Binding> {
  const { state } = outer;
  const key = role === "stock" ? `stock:${read.path}` : read.path;
  const known = state.included.get(key);
  if (known) return known;
  const open = [...state.included].flatMap(([path, definitions]) => (definitions ? [] : [path]));
  if (open.includes(key)) raise(span, "include-cycle", [...open.slice(open.indexOf(key)), key].map(basename));
  if (open.length > MAX_DEPTH) raise(span, "too-deep");

  const { source, nodes, errors } = parseAsSpecFile(read);
  for (const error of errors) report(state, error);
  state.included.set(key, undefined);
  try {
    const { scope } = state.directives.bindDefinitions(nodes, {
      state,
      file: { source, nodes, role, packagePath },
      scope: role === "stock" ? undefined : configScope(state),
      from: 1,
      step: undefined,
      instance: { id: `${state.path}<${key}`, span, outer: undefined },
    });
    return state.included.set(key, scope!.names).get(key)!;
  } finally {
    if (!state.included.get(key)) state.included.delete(key);
  }
}

export function includedDefinitions(
  { specifier, span }: DirectiveOf<"include">,
  context: Context,
): ReadonlyMap<string, Binding> {
  const { state, file } = context;
  const source = state.environment.include(specifier, file.source.path) ?? raise(span, "include-not-found", specifier);
  const packagePath = isRelativeSpecifier(specifier)
    ? file.packagePath && joinSpecifier(file.packagePath, specifier)
    : specifier;
  return definitionsOf(source, "included", span, context, packagePath);
}

export function expandInclude(directive: DirectiveOf<"include">, context: Context): Code {
  const lists = [...includedDefinitions(directive, context).values()].filter((binding) => binding.kind === "list");
  return markLists(lists, context);
}
