// The state of one spec's expansion, and of one point in it.
import type { Question } from "../../reflect/protocol/index.js";
import { raise, type SpecError } from "../../base/diagnostics/diagnostics.js";
import type { Import } from "../../typescript/imports.js";
import { MAX_STEPS, MAX_WORK } from "../../base/limits.js";
import { isSpecFile, outputOf } from "../../base/paths.js";
import type { Source, Span } from "../../base/source.js";
import type { Spec } from "../../spec/spec.js";
import type { Directive, DirectiveOf, Template } from "../../spec/syntax.js";
import type { Code, Step } from "../code.js";
import type { Environment } from "../environment.js";
import type { DeferredWrapper } from "../wrappers/directive.js";
import type { Instance } from "../marks.js";
import type { List, Value } from "./value.js";

/** A spec whose definitions are in use: the one being expanded, an included one, or a stock macro's. */
export interface SpecFile {
  readonly source: Source;
  readonly nodes: Template;
  readonly role: "own" | "included" | "stock";
  /** Such as `kit/lists.args`, if it was included from a package. */
  readonly packagePath: string | undefined;
}

export interface ListBinding {
  readonly kind: "list";
  readonly name: string;
  readonly exported: boolean;
  readonly directive: DirectiveOf<"args">;
  readonly context: Context;
  readonly get: () => List;
}

export interface MacroBinding {
  readonly kind: "macro";
  readonly directive: DirectiveOf<"define">;
  readonly context: Context;
}

export type Binding =
  | { readonly kind: "variable"; readonly value: Value; readonly onlyInCode?: true }
  | { readonly kind: "constant"; readonly get: () => Value }
  | ListBinding
  | MacroBinding;

/** Definitions, or one variable. Each step of a repeat makes a scope, and a map for each would be slow. */
export type Scope = { readonly outer: Scope | undefined } & (
  | { readonly names: ReadonlyMap<string, Binding> }
  | { readonly names: undefined; readonly name: string; readonly binding: Binding }
);

export interface NamedOutput {
  readonly path: string;
  readonly span: Span;
  readonly code: Code;
}

/** A template may hold directives, and a directive templates. Templates call back through this, and import none. */
export interface Directives {
  readonly expandDirective: (directive: Directive, context: Context) => Code;
  readonly bindDefinitions: (nodes: Template, context: Context) => Context;
  readonly evaluateList: (text: Template, span: Span, context: Context) => Value;
}

export interface ExpandState {
  readonly directives: Directives;
  readonly environment: Environment;
  readonly spec: Spec;
  readonly source: Source;
  /** The spec's own output, or the user's file. */
  readonly path: string;
  /** By place and cause, since a template meets the same error in each of its steps. */
  readonly errors: Map<string, SpecError>;
  /** The errors that `report` has seen, also those that it dropped. */
  readonly reported: WeakSet<SpecError>;
  /** Where a further error would most likely only follow from one that is reported. */
  readonly muted: { everything: boolean; readonly directives: Set<Span> };
  /** Advice for an error that has none of its own, and that lies on the line of one of these spans. */
  readonly hints: Map<Span, string>;
  /** The questions for the compiler that have no reply yet, by who asks and by key. */
  readonly questions: Map<Instance, Map<string, Question>>;
  /** Each `@forward` and `@apply`, and the lists of each `@args` and `@include`. A mark in the text holds the index. */
  readonly deferred: { readonly context: Context; readonly wrapper: DeferredWrapper }[];
  readonly lists: { readonly context: Context; readonly lists: readonly ListBinding[] }[];
  readonly namedOutputs: Map<string, NamedOutput>;
  /** The definitions of each included or stock spec by its path, or undefined while they are being read. */
  readonly included: Map<string, ReadonlyMap<string, Binding> | undefined>;
  /** The included specs whose macros were used. Their text may need those specs' imports. */
  readonly usedIncludes: Set<SpecFile>;
  /** Imports that are written only if the output turns out to need them. */
  readonly offered: Import[];
  /** Counted against the limits. `calls` is the depth of macro calls, and `output` the size of the named outputs. */
  readonly spent: { steps: number; work: number; calls: number; output: number };
}

/** A point in a spec while it is expanded: the names that it sees, and the rung and the directive that it is in. */
export interface Context {
  readonly state: ExpandState;
  readonly file: SpecFile;
  readonly scope: Scope | undefined;
  /** Where `#( … )` starts counting. */
  readonly from: number;
  readonly step: Step | undefined;
  readonly instance: Instance;
}

export function lookUp({ scope }: Context, name: string): Binding | undefined {
  for (let inner = scope; inner; inner = inner.outer) {
    const binding = inner.names ? inner.names.get(name) : inner.name === name && inner.binding;
    if (binding) return binding;
  }
  return undefined;
}

export function visibleNames({ scope }: Context, kind?: Binding["kind"]): string[] {
  const names: string[] = [];
  for (let inner = scope; inner; inner = inner.outer) {
    for (const [name, binding] of inner.names ?? [[inner.name, inner.binding] as const])
      if (!kind || binding.kind === kind) names.push(name);
  }
  return names;
}

export function withVariable(context: Context, name: string, value: Value): Context {
  const { state, file, scope: outer, from, step, instance } = context;
  const scope: Scope = { names: undefined, name, binding: { kind: "variable", value }, outer };
  return { state, file, scope, from, step, instance };
}

/** A variable that a bare `#name` gives only in code: in a string or a comment, it takes `#{name}`. */
export function withCodeVariable(context: Context, name: string, value: Value): Context {
  const binding = { kind: "variable", value, onlyInCode: true } as const;
  return { ...context, scope: { names: undefined, name, binding, outer: context.scope } };
}

/** The context inside a directive, or inside one of its steps. */
export function enter(context: Context, span: Span): Context {
  const outer = context.instance;
  const visit = (outer.visits ??= new Map()).get(span.start) ?? 0;
  outer.visits.set(span.start, visit + 1);
  return { ...context, instance: { id: `${outer.id}/${span.start}.${visit}`, span, outer } };
}

export const nothingSpent = (): ExpandState["spent"] => ({ steps: 0, work: 0, calls: 0, output: 0 });

export function createState(spec: Spec, environment: Environment, directives: Directives): ExpandState {
  const { source } = spec;
  return {
    directives,
    environment,
    spec,
    source,
    path: isSpecFile(source.path) ? outputOf(source.path) : source.path,
    errors: new Map(),
    reported: new WeakSet(),
    muted: { everything: false, directives: new Set() },
    hints: new Map(),
    questions: new Map(),
    deferred: [],
    lists: [],
    namedOutputs: new Map(),
    included: new Map([[source.path, undefined]]),
    usedIncludes: new Set(),
    offered: [],
    spent: nothingSpent(),
  };
}

export function spendSteps({ state }: Context, span: Span, count: number): void {
  if ((state.spent.steps += count) > MAX_STEPS) raise(span, "too-many-steps");
}

export function spendWork({ state }: Context, span: Span, count: number): void {
  if ((state.spent.work += count) > MAX_WORK) raise(span, "too-many-steps");
}
