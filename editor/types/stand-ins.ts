// Much of the TypeScript in a spec is not in its draft as written: a list, the members in `{ a, b }`, an import that
// nothing uses yet, and all of a directive that is half typed. So that the compiler can still answer there, each gets a
// stand-in where the directive writes. In a class, `@forward { add } to this.queue` gets:
//
//   async ǂ12() { (this.queue); (this.queue)!.add; }
import { syntaxOf, type Container } from "../../reflect/ts6/service/index.js";
import { HASH_LETTER, withDescendants, type TypedDirective, type Reading, type Snippet } from "../reading/reading.js";
import { encloses, missingClosers, unitsOf, type Range } from "../reading/units.js";
import type { Link, LinkedText } from "./links.js";

/** Plain text, a range of the spec to copy, or a part whose form depends on the kind of list that it stands in. */
type Part = string | Range | ((container: Container) => Part[]);

export interface Insertion {
  readonly offset: number;
  readonly parts: readonly Part[];
}

/** The line end stops a `//` comment from hiding what follows. */
const copy = ({ masked }: Reading, range: Range): Part[] => [range, `\n${missingClosers(masked, range)}`];

/** A template, with a stand-in for each directive in it. */
function copyTemplate(reading: Reading, template: Range, children: readonly TypedDirective[]): Part[] {
  const parts: Part[] = [];
  let start = template.start;
  for (const child of children.filter((child) => encloses(template, child))) {
    parts.push({ start, end: child.start }, ...standIn(reading, child, true));
    start = child.end;
  }
  // The brackets that a directive in it leaves open are closed in that directive's stand-in.
  return [...parts, { start, end: template.end }, `\n${missingClosers(reading.masked, template, children)}`];
}

function statementFor(reading: Reading, { target, children }: TypedDirective, snippet: Snippet): Part[] {
  const { masked } = reading;
  switch (snippet.role) {
    case "type":
      return [`{ let ${HASH_LETTER}: `, ...copy(reading, snippet), "}"];
    case "value":
      return ["(", ...copy(reading, snippet), ");"];
    case "member": {
      if (!target) return [];
      const owner = `(${masked.slice(target.start, target.end)}${missingClosers(masked, target)})!`;
      const [first] = unitsOf(masked, snippet);
      if (first?.kind === "string") return [`${owner}[`, first, "];"];
      return [first?.text === "[" ? owner : `${owner}.`, ...copy(reading, snippet), ";"];
    }
    case "statements":
      return copyTemplate(reading, snippet, children);
    default:
      return [];
  }
}

function headStandIn(reading: Reading, directive: TypedDirective, container: Container): Part[] {
  const { snippets, clauses, start } = directive;
  const listOf = (role: Snippet["role"]): Part[] => {
    // `given` comes after the wrapper's own list, but its `this` parameter must be the first.
    const isThis = ({ start, end }: Range): number => Number(/^\s*this\b/.test(reading.masked.slice(start, end)));
    const items = snippets.filter((snippet) => snippet.role === role).sort((a, b) => isThis(b) - isThis(a));
    return items.flatMap((item) => [...copy(reading, item), ","]);
  };
  const typeParameters = listOf("typeParameters");
  const isStatic = clauses[0]?.units.some(({ text }) => text === "static");
  const opening = {
    statements: ";async function",
    interface: ";async function",
    class: isStatic ? ";static async" : ";async",
    object: "async",
  };
  return [
    `\n${opening[container]} ${HASH_LETTER}${start}`,
    ...(typeParameters.length > 0 ? ["<", ...typeParameters, ">"] : []),
    ...["(", ...listOf("parameter"), ") {"],
    ...snippets.flatMap((snippet) => statementFor(reading, directive, snippet)),
    container === "object" ? "},\n" : "}\n",
  ];
}

export function standIn(reading: Reading, directive: TypedDirective, withTemplate: boolean): Part[] {
  const { template, children, snippets } = directive;
  // An interface can hold no function body. `heldBack` gives those stand-ins another place.
  const head: Part = (container) => (container === "interface" ? [] : headStandIn(reading, directive, container));
  const parts = snippets.length > 0 ? [head] : [];
  if (!template || !withTemplate) return parts;
  // Among statements, a block keeps the copy's declarations apart from those that the directive wrote.
  const brace =
    (text: string): Part =>
    (container) => [container === "statements" ? text : "\n"];
  return [...parts, brace("\n;{"), ...copyTemplate(reading, template, children), brace("}\n")];
}

/** The stand-ins that found no place where their directives stand, as functions for the end of the file. */
function heldBack(reading: Reading, placed: ReadonlySet<Range>): Part[] {
  return withDescendants(reading.directives)
    .filter(({ snippets }) => snippets.length > 0 && !snippets.some((snippet) => placed.has(snippet)))
    .flatMap((directive) => headStandIn(reading, directive, "statements"));
}

/** Builds a text and its links, part by part. */
class Writer {
  text = "";
  readonly links: Link[] = [];
  readonly copied = new Set<Range>();
  /** Where each part that depends on its container stands. */
  readonly offsets = new Map<Part, number>();

  constructor(
    private readonly reading: Reading,
    private readonly containerOf?: (part: Part) => Container,
  ) {}

  add(part: Part): void {
    if (typeof part === "string") this.text += part;
    else if (typeof part === "function") {
      this.offsets.set(part, this.text.length);
      if (this.containerOf) for (const inner of part(this.containerOf(part))) this.add(inner);
    } else {
      const origin = { path: this.reading.spec.source.path, start: part.start, end: part.end };
      this.links.push({
        start: this.text.length,
        end: this.text.length + part.end - part.start,
        origin,
        kind: "standIn",
      });
      this.text += this.reading.masked.slice(part.start, part.end);
      this.copied.add(part);
    }
  }

  /** Adds a range of `base`, with the parts of its links that lie in it. */
  addFrom(base: LinkedText, { start, end }: Range): void {
    const shift = this.text.length - start;
    for (const link of base.links.filter((link) => link.start < end && link.end > start)) {
      const [from, to] = [Math.max(link.start, start), Math.min(link.end, end)];
      const cut = {
        ...link.origin,
        start: link.origin.start + from - link.start,
        end: link.origin.start + to - link.start,
      };
      this.links.push({
        ...link,
        start: from + shift,
        end: to + shift,
        origin: link.kind === "built" ? link.origin : cut,
      });
    }
    this.text += base.text.slice(start, end);
  }

  addAll(base: LinkedText, insertions: readonly Insertion[]): this {
    let start = 0;
    for (const { offset, parts } of insertions.toSorted((a, b) => a.offset - b.offset)) {
      this.addFrom(base, { start, end: offset });
      for (const part of parts) this.add(part);
      start = offset;
    }
    this.addFrom(base, { start, end: base.text.length });
    return this;
  }
}

export function withStandIns(reading: Reading, base: LinkedText, insertions: readonly Insertion[]): LinkedText {
  // A first version, without the parts that depend on their container, tells what each container is.
  const trial = new Writer(reading).addAll(base, insertions);
  const syntax = syntaxOf(base.path, trial.text);
  const containerOf = (part: Part): Container => {
    const offset = trial.offsets.get(part);
    return offset === undefined ? "statements" : syntax.containerAt(offset);
  };
  const writer = new Writer(reading, containerOf).addAll(base, insertions);
  for (const part of heldBack(reading, writer.copied)) writer.add(part);
  return { path: base.path, text: writer.text, links: writer.links };
}
