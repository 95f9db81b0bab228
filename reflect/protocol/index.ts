// All that the rest of argsmith knows about reflect/. Everything here is plain data, so that the compiler behind it can
// be swapped. A type is its text; a name in it that needs an import is tagged (see spec/references.ts).
import type { Problem } from "../../base/diagnostics/diagnostics.js";
import type { Place } from "../../typescript/places.js";
import type { CallAnswer, CallQuestion, TargetAnswer, TargetQuestion } from "./targets.js";

export interface Parameter {
  readonly name: string;
  /** For a rest parameter, the array or tuple type. */
  readonly type: string;
  readonly optional: boolean;
  readonly rest: boolean;
  /** A default value, which only a list written in a spec has. Such a parameter is also `optional`. */
  readonly initializer?: string;
}

export interface Signature {
  /** `<T extends X = Y>`, or empty. */
  readonly typeParams: string;
  /** Without a `this` parameter. */
  readonly parameters: readonly Parameter[];
  /** Always a type: a predicate is `boolean`, and an assertion is `void`. */
  readonly result: string;
  /** A whole doc comment, or empty. */
  readonly doc: string;
}

export interface Member {
  readonly name: string;
  readonly type: string;
  readonly optional: boolean;
  readonly readonly: boolean;
  readonly signatures: readonly Signature[];
  readonly doc: string;
}

/** Each kind of question, with its answer. `subject` is TypeScript, as it reads at the question's hole. */
export interface Questions {
  /** `signatures(fn)`, `parameters(fn)` and `@apply name to fn`: at least one, in the order in which calls resolve. */
  signatures: { question: { readonly subject: string; readonly static?: boolean }; answer: readonly Signature[] };
  /** `tuple(T)`. An element without a label has the name "". */
  tuple: { question: { readonly subject: string }; answer: readonly Parameter[] };
  /** `members(X)`. */
  members: { question: { readonly subject: string }; answer: readonly Member[] };
  /** `@forward name(LIST) to fn` */
  call: { question: CallQuestion; answer: CallAnswer };
  /** Every other `@forward` that reads its target. */
  target: { question: TargetQuestion; answer: TargetAnswer };
}

export type QuestionKind = keyof Questions;
export type Question<Kind extends QuestionKind = QuestionKind> = {
  [K in Kind]: { readonly kind: K } & Questions[K]["question"];
}[Kind];
export type Answer<Kind extends QuestionKind = QuestionKind> = Questions[Kind]["answer"];

export type Reply =
  { readonly kind: "answer"; readonly answer: Answer } | { readonly kind: "problem"; readonly problem: Problem };

/** A directive that can't be written until its questions, or those of a definition that it uses, are answered. */
export interface PendingDirective {
  /** An offset in the skeleton's text, where a statement or a member may begin. */
  readonly offset: number;
  readonly place: Place;
  /** The directive, for a message about a cycle. */
  readonly origin: { readonly file: string; readonly line: number; readonly column: number };
  /** The names that will be declared here, or undefined where that isn't known yet. */
  readonly declares: readonly string[] | undefined;
  /** By a key that is unique in the run, and the same in every round. */
  readonly questions: ReadonlyMap<string, Question>;
}

/** A file that is still being generated: old regions blanked, templates expanded, and nothing at its holes. */
export interface PartialDraft {
  /** The output's path. */
  readonly path: string;
  readonly text: string;
  /** In the order of their offsets. */
  readonly holes: readonly PendingDirective[];
  /** The stretches that finished `@forward` and `@apply` directives wrote, which a class doesn't count as its own. */
  readonly wrappers: readonly { readonly start: number; readonly end: number }[];
}

/** The disk as it will be after this run. project/ supplies it, and notes what it is asked. */
export interface FileView {
  /** Decoded text; a skeleton for a file that is still being generated; undefined for a missing file. */
  read(path: string): string | PartialDraft | undefined;
  isFile(path: string): boolean;
  isFolder(path: string): boolean;
  /** Sorted names. */
  list(folder: string): { readonly files: readonly string[]; readonly folders: readonly string[] };
  realPath(path: string): string;
  /** True only of a module with no global declarations. Unlike reading it, asking makes nothing depend on its text. */
  isSelfContained?(path: string): boolean;
}

export interface Round {
  readonly partials: readonly PartialDraft[];
  readonly files: FileView;
  /** The config's `tsconfig`. Without it, each skeleton takes the nearest one that covers it. */
  readonly tsconfig: string | undefined;
  /** The round before brought no reply, so nothing may wait: what would is an error, such as a cycle. */
  readonly last: boolean;
}

export interface RoundResult {
  /** By question key. A question that depends on another hole gets no reply, and is asked again in the next round. */
  readonly replies: ReadonlyMap<string, Reply>;
  /** By skeleton path: each path given to the file view that its replies depend on, failed look-ups and listings too. */
  readonly reads: ReadonlyMap<string, ReadonlySet<string>>;
}

/** Keeps parsed files between rounds and between runs, and uses one again only while the view gives the same text. */
export interface Reflector {
  answer(round: Round): RoundResult;
}
