import { raise } from "../../base/diagnostics/diagnostics.js";
import type { Span } from "../../base/source.js";
import type { Place } from "../../typescript/places.js";
import type { Code } from "../code.js";
import { placeOf } from "../state/errors.js";
import type { DeferredWrapper, NestedMember, WrapperPath, Wrappers } from "./directive.js";
import { printNamespace } from "./members/namespaces.js";
import { PathMap } from "./members/paths.js";
import { printedModifiers } from "./print/declaration.js";

export interface Neighbour extends DeferredWrapper {
  readonly span: Span;
  /** Undefined while it waits for the compiler. */
  readonly written: Wrappers | undefined;
}

/** The directives of one module, object or side of a class, in their order. */
export class Neighbours {
  private readonly directives: Neighbour[] = [];
  private readonly authors = new PathMap<Neighbour>();
  /** By the key of a nested object at the top: the first directive that added to it, and all that is in it. */
  private readonly namespaces = new Map<string, { first: Neighbour; members: NestedMember[] }>();

  constructor(readonly place: Place) {}

  add(directive: Neighbour): void {
    const { span, written, modifiers } = directive;
    for (const path of written?.paths ?? []) {
      const other = this.authors.clashWith(path);
      const name = `${modifiers.has("static") ? "static " : ""}${path.join(".")}`;
      if (other) raise(span, "wrapper-named-twice", name, placeOf(other.span));
      this.authors.add(path, directive);
    }
    for (const member of written?.nested ?? []) {
      const { key } = member.namespaces[0]!;
      const namespace = this.namespaces.get(key) ?? { first: directive, members: [] };
      if (printedModifiers(namespace.first).join() !== printedModifiers(directive).join()) {
        raise(span, "namespace-modifiers-differ", key, placeOf(namespace.first.span));
      }
      namespace.members.push(member);
      this.namespaces.set(key, namespace);
    }
    this.directives.push(directive);
  }

  /** What the directives so far have written for the TARGET of `wrapper`. Undefined until that is known. */
  pathsTo({ forward }: DeferredWrapper): WrapperPath[] | undefined {
    const paths: WrapperPath[] = [];
    for (const { forward: earlier, written, declares } of this.directives) {
      if (!earlier || earlier.targetKey !== forward?.targetKey) continue;
      if (!written && !declares && !earlier.mayNeedLater) return undefined;
      paths.push(...(written?.paths ?? declares?.map((name) => [name]) ?? []));
    }
    return paths;
  }

  /** The nested objects that this directive declares. None is declared while another directive may still add to it. */
  namespacesOf(directive: Neighbour): Code[] {
    const own = [...this.namespaces.values()].filter(({ first }) => first === directive);
    if (own.length === 0 || this.directives.some(({ written, forward }) => !written && forward?.mayNest)) return [];
    return own.map(({ members }) => printNamespace(members, { place: this.place, modifiers: directive.modifiers }));
  }
}
