// The questions that argsmith asks about the user's code, and their answers. Both are plain JSON, so the compiler that
// answers may run in another process. A type is its text, in which a name that needs an import carries a tag (see
// base/import-tags.ts).
import type { Problem } from "../../base/diagnostics/diagnostics.js";
import type { Place } from "../../typescript/places.js";
import type { Parameter } from "../../typescript/signature.js";
import type { Stub } from "../../typescript/stub.js";
import type { Comparison, ForwarderFile } from "./forwarders.js";
import type {
  CallAnswer,
  CallQuestion,
  MemberOutline,
  OutlineQuestion,
  TargetAnswer,
  TargetQuestion,
} from "./targets.js";

export interface Signature {
  /** `<T extends X = Y>`, or empty. */
  readonly typeParams: string;
  /** Without a `this` parameter. */
  readonly parameters: readonly Parameter[];
  /** Always a type: a predicate is `boolean`, and an assertion is `void`. */
  readonly result: string;
  /** A whole doc comment, or empty. */
  readonly doc: string;
  /** Those of the doc comment, without `@`. */
  readonly tags: readonly string[];
}

/** Any of its types may be unwritable: see unwritable.ts. */
export interface Member {
  readonly name: string;
  /** It is declared as `404`, not as `"404"`. */
  readonly isNumeric: boolean;
  readonly type: string;
  readonly optional: boolean;
  readonly readonly: boolean;
  readonly signatures: readonly Signature[];
  readonly doc: string;
  readonly tags: readonly string[];
}

export type Literal = string | number | boolean;

/** Each kind of question, with its answer. `subject` is TypeScript, as it reads where the directive stands. */
export interface Questions {
  /** `signatures(fn)`, `parameters(fn)` and `@apply name to fn`: at least one, in the order in which calls resolve. */
  signatures: { question: { readonly subject: string; readonly static?: boolean }; answer: readonly Signature[] };
  /** `tuple(T)`. An element without a label has the name "". */
  tuple: { question: { readonly subject: string }; answer: readonly Parameter[] };
  /** `members(X)`. */
  members: { question: { readonly subject: string }; answer: readonly Member[] };
  /** `values(T)`: the literals of a union or an enum, in written order. */
  values: { question: { readonly subject: string }; answer: readonly Literal[] };
  /** `@forward name(LIST) to fn`. */
  call: { question: CallQuestion; answer: CallAnswer };
  /** `@forward … where (…)`, before it asks `target`. */
  outline: { question: OutlineQuestion; answer: readonly MemberOutline[] };
  /** Every other `@forward` that reads its target. */
  target: { question: TargetQuestion; answer: TargetAnswer };
}

export type QuestionKind = keyof Questions;
export type Question<Kind extends QuestionKind = QuestionKind> = {
  [K in Kind]: { readonly kind: K } & Questions[K]["question"];
}[Kind];
export type Answer<Kind extends QuestionKind = QuestionKind> = Questions[Kind]["answer"];

export type Reply =
  | { readonly kind: "answer"; readonly answer: Answer; readonly localTypes?: LocalTypes }
  | { readonly kind: "problem"; readonly problem: Problem };

/** Copies of types that can't be imported, for the output to declare if it uses them. */
export interface LocalTypes {
  /** The draft that asked. The specifiers in the copies' tags are relative to it. */
  readonly path: string;
  /** `interface Options { … }`, by its tagged name. */
  readonly declarations: Readonly<Record<string, string>>;
}

/** A directive that can't be written until its questions, or those of a definition that it uses, are answered. */
export interface PendingDirective {
  /** Where its code will go in the partial draft. A statement or a member may begin there. */
  readonly offset: number;
  readonly place: Place;
  /** Where the user wrote it, for the message about directives that wait for each other. */
  readonly origin: { readonly file: string; readonly line: number; readonly column: number };
  /** The names that it will declare. Undefined for `@forward *` and `@expand`, whose names depend on the answers. */
  readonly declares: readonly string[] | undefined;
  /** Set for a `@forward`, which adds members only to one side of a class. */
  readonly forward?: { readonly static: boolean } | undefined;
  /** By a key that is unique in the run, and the same in every round. */
  readonly questions: Readonly<Record<string, Question>>;
}

/** A file that is still being generated: all is expanded but its pending directives, which have left no text. */
export interface PartialDraft {
  /** The output's path. */
  readonly path: string;
  readonly text: string;
  /** In the order of their offsets. */
  readonly pending: readonly PendingDirective[];
  /** The ranges that `@forward` and `@apply` have written so far. `*` skips hand-written members, but not these. */
  readonly wrappers: readonly { readonly start: number; readonly end: number }[];
}

/** The files as they will be after this run, so with outputs that are not on the disk yet. */
export interface FileView {
  /** Undefined for a missing file. */
  read(path: string): string | PartialDraft | undefined;
  isFile(path: string): boolean;
  isFolder(path: string): boolean;
  /** Sorted names. */
  list(folder: string): { readonly files: readonly string[]; readonly folders: readonly string[] };
  realPath(path: string): string;
  /** Undefined where the file must be read. Unlike `read`, this doesn't make every edit to the file a change. */
  stub(path: string): Stub | undefined;
}

/** The questions that are open at one time. Their answers may lead to more, which make the next round. */
export interface Round {
  readonly partials: readonly PartialDraft[];
  readonly files: FileView;
  /** The config's `tsconfig`. Without it, each draft takes the nearest one that includes it. */
  readonly tsconfig: string | undefined;
  /** The round before brought no reply, so a question that would have to wait gets an error instead. */
  readonly last: boolean;
}

export interface RoundResult {
  /** By question key. A question whose answer another pending directive may change gets none, and is asked again. */
  readonly replies: Readonly<Record<string, Reply>>;
  /** By the path of each draft: the paths that its replies depend on, missing files and listed folders included. */
  readonly reads: Readonly<Record<string, readonly string[]>>;
}

/** It may keep parsed files from one round or run to the next, for as long as the view gives the same text. */
export interface Reflector {
  answer(round: Round): Promise<RoundResult>;
  /** For each file, a comparison for each of its sites. */
  compareForwarders(files: readonly ForwarderFile[], view: FileView): Promise<Comparison[][]>;
}
