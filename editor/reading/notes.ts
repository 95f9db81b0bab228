// What has been found so far, while a spec is being read.
import type { Source } from "../../base/source.js";
import { HASH_LETTER } from "./reading.js";
import type {
  TypedCall,
  Definition,
  TypedDirective,
  Mention,
  TypedPlaceholder,
  TypedScope,
  Snippet,
  Zone,
} from "./reading.js";
import type { Range } from "./units.js";
import { explain, IMPLICIT_NAMES } from "./vocabulary.js";

export class Notes {
  readonly placeholders: TypedPlaceholder[] = [];
  readonly mentions: Mention[] = [];
  readonly calls: TypedCall[] = [];
  readonly zones: Zone[] = [];
  readonly paths: Range[] = [];
  /** The directives around the text that is being read, outermost first. */
  readonly open: TypedDirective[] = [];
  depth = 0;
  readonly #masked: string[];

  /** `isCalled` tells whether the brackets of `#name(…)` hold arguments, and not text. */
  constructor(
    readonly source: Source,
    readonly text: string,
    readonly isCalled: (name: string, scope: TypedScope) => boolean,
  ) {
    this.#masked = text.split("");
  }

  get masked(): string {
    return this.#masked.join("");
  }

  /** The text of a range, on one line. */
  textOf({ start, end }: Range): string {
    return this.text.slice(start, end).replace(/\s+/g, " ").trim();
  }

  /** Hides a range from the compiler: as blank space, or as part of an identifier. */
  mask({ start, end }: Range, as: "blank" | "name"): void {
    this.#masked.fill(as === "blank" ? " " : HASH_LETTER, start, end);
  }

  zone(kind: Zone["kind"], { start, end }: Range, scope: TypedScope): void {
    this.zones.push({ kind, start, end, scope });
  }

  snippet(role: Snippet["role"], { start, end }: Range): void {
    this.open.at(-1)?.snippets.push({ role, start, end });
  }

  mention(role: Mention["role"], { start, end }: Range, scope: TypedScope, owner?: Mention): Mention {
    const name = role === "count" ? "n" : this.text.slice(start, end);
    this.mentions.push({ role, name, start, end, scope, owner });
    return this.mentions.at(-1)!;
  }

  define(scope: TypedScope, at: Range, details: Pick<Definition, "kind" | "head" | "doc" | "parameters">): Definition {
    const { name, start, end } = this.mention("definition", at, scope);
    scope.definitions.push({ name, source: this.source, at: { start, end }, ...details });
    return scope.definitions.at(-1)!;
  }

  /** Adds names that the text at `at` brings without spelling them, as `#( … )` brings `i`. */
  imply(scope: TypedScope, at: Range, ...names: string[]): TypedScope {
    for (const name of names) {
      const doc = explain(IMPLICIT_NAMES, name) ?? "";
      scope.definitions.push({ kind: "variable", name, source: this.source, at, isImplicit: true, head: name, doc });
    }
    return scope;
  }
}

/** The innermost definition of a name in the file itself. */
export function ownDefinition(scope: TypedScope | undefined, name: string): Definition | undefined {
  return scope && (scope.definitions.find((it) => it.name === name) ?? ownDefinition(scope.outer, name));
}
