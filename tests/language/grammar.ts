// Makes valid specs from the language's grammar, each with the values that its output must give when it is run.
import fc from "fast-check";

type Scope = Readonly<Record<string, number>>;

/** Some text of a spec, and what it means where its variables have these values. */
interface Phrase<Meaning> {
  readonly text: string;
  readonly value: (scope: Scope) => Meaning;
}

const range = (first: number, last: number) =>
  Array.from({ length: Math.max(0, last - first + 1) }, (_, index) => first + index);

const STRINGS = ["a", "", '"', "'", "\\", "`", "${x}", "*/", "a\nb", "#n", "é𝒳"];

class Grammar {
  constructor(private readonly gen: fc.GeneratorValue) {}

  below = (count: number) => this.gen(fc.nat, count - 1);
  pick = <Item>(items: readonly Item[]) => items[this.below(items.length)];
  /** The first `leaves` choices hold no further phrase, and end the nesting. */
  choose = <Result>(depth: number, leaves: number, ...choices: (() => Result)[]) =>
    this.pick(depth > 0 ? choices : choices.slice(0, leaves))();

  integer(names: string[], depth: number): Phrase<number> {
    const inner = () => this.integer(names, depth - 1);
    const binary = (form: (a: string, b: string) => string, apply: (a: number, b: number) => number) => () => {
      const [a, b] = [inner(), inner()];
      return { text: form(a.text, b.text), value: (scope: Scope) => apply(a.value(scope), b.value(scope)) + 0 };
    };
    return this.choose<Phrase<number>>(
      depth,
      2,
      () => {
        const number = this.below(4);
        return { text: `${number}`, value: () => number };
      },
      () => {
        const name = this.pick(names);
        return { text: name, value: (scope) => scope[name] };
      },
      binary(
        (a, b) => `(${a} - ${b})`,
        (a, b) => a - b,
      ),
      binary(
        (a, b) => `(1 + ${a} * ${b} % 3)`,
        (a, b) => 1 + ((a * b) % 3),
      ),
      binary((a, b) => `max(${a}, ${b})`, Math.max),
      binary(
        (a, b) => `length(${a}..${b})`,
        (a, b) => range(a, b).length,
      ),
      () => {
        const [test, yes, no] = [this.condition(names, depth - 1), inner(), inner()];
        return {
          text: `(${test.text} ? ${yes.text} : ${no.text})`,
          value: (scope) => (test.value(scope) ? yes : no).value(scope),
        };
      },
    );
  }

  condition(names: string[], depth: number): Phrase<boolean> {
    const [a, b] = [this.integer(names, depth), this.integer(names, depth)];
    const [text, holds] = this.pick<[string, (a: number, b: number) => boolean]>([
      [`${a.text} < ${b.text}`, (a, b) => a < b],
      [`${a.text} != ${b.text}`, (a, b) => a !== b],
      [`${a.text} in 1..${b.text} || false`, (a, b) => a >= 1 && a <= b],
      [`!(${a.text} >= 2 && ${b.text} == 1)`, (a, b) => !(a >= 2 && b === 1)],
    ]);
    return { text, value: (scope) => holds(a.value(scope), b.value(scope)) };
  }

  /** Its meaning is the scope of each step. */
  header(outer: string[]): Phrase<Scope[]> & { names: string[] } {
    const name = `k${outer.length}`;
    const names = [...outer, name];
    const [first, last, test] = [this.integer(outer, 0), this.integer(outer, 1), this.condition(names, 0)];
    const [isReversed, isFiltered] = [this.below(3) === 0, this.below(3) === 0];
    const sequence = `${first.text}..${last.text}`;
    return {
      names,
      text: `${name} in ${isReversed ? `reverse(${sequence})` : sequence}${isFiltered ? `, if ${test.text}` : ""}`,
      value(scope) {
        const steps = range(first.value(scope), last.value(scope)).map((value) => ({ ...scope, [name]: value }));
        return (isReversed ? steps.toReversed() : steps).filter((step) => !isFiltered || test.value(step));
      },
    };
  }

  /** Template text for some elements of an array literal, perhaps none. */
  items(names: string[], depth: number, macro?: Phrase<unknown[]>): Phrase<unknown[]> {
    const inner = (more = names) => this.items(more, depth - 1, macro);
    return this.choose<Phrase<unknown[]>>(
      depth,
      4,
      () => {
        const { text, value } = this.integer(names, 2);
        return { text: `#{${text}}`, value: (scope) => [value(scope)] };
      },
      () => {
        const name = this.pick(names);
        return { text: `/* #${name} */ #${name}`, value: (scope) => [scope[name]] };
      },
      () => {
        const [quote, index] = [this.pick(['"', "'", "`"]), this.below(STRINGS.length)];
        return { text: `${quote}<#{TEXTS[${index}]}#n>${quote}`, value: ({ n }) => [`<${STRINGS[index]}${n}>`] };
      },
      () => ({ text: "#(#{i - 1})", value: ({ n }) => range(0, n - 1) }),
      () => {
        const [a, b] = [inner(), inner()];
        const text = `${a.text},${this.pick([" ", "\n  ", " // Why.\n  "])}${b.text}`;
        return { text, value: (scope) => [...a.value(scope), ...b.value(scope)] };
      },
      () => {
        const { text, value } = inner();
        return { text: `[${text}]`, value: (scope) => [value(scope)] };
      },
      () => {
        const header = this.header(names);
        const body = inner(header.names);
        return { text: `#[${header.text}](${body.text})`, value: (scope) => header.value(scope).flatMap(body.value) };
      },
      () => {
        const header = this.header(names);
        const { text, value } = this.integer(header.names, 1);
        return this.pick<Phrase<unknown[]>>([
          { text: `#{[${text} for ${header.text}]}`, value: (scope) => header.value(scope).map(value) },
          {
            text: `9 + #[${header.text}, join " + "]((#{${text}}))`,
            value: (scope) => [header.value(scope).reduce((sum, step) => sum + value(step), 9)],
          },
        ]);
      },
      () => {
        const [test, yes, no] = [this.condition(names, 1), inner(), inner()];
        return {
          text: `#if[${test.text}](${yes.text})#else(${no.text})`,
          value: (scope) => (test.value(scope) ? yes : no).value(scope),
        };
      },
      () => {
        const header = this.header(names);
        const step = inner(header.names);
        return {
          text: `#fold[${header.text}](null)([#acc, ${step.text}])`,
          value: (scope) => [header.value(scope).reduce<unknown>((acc, turn) => [acc, ...step.value(turn)], null)],
        };
      },
      () => {
        const n = this.integer(names, 1);
        const text = `#part(${this.pick(["", "n: "])}${n.text})`;
        return macro ? { text, value: (scope) => macro.value({ ...scope, n: n.value(scope) }) } : inner();
      },
    );
  }

  /** A list of bare types. Its meaning is those types. */
  list(depth: number): { text: string; types: string[] } {
    const inner = () => this.list(depth - 1);
    return this.choose(
      depth,
      2,
      () => ({ text: "Pair<1 | 2>", types: ["1 | 2", "(1 | 2)[]"] }),
      () => {
        const types = range(1, this.below(3)).map(() => this.pick(["A", "Map<A, B>", "(a: A, b: B) => void"]));
        return { text: `(${types.join(", ")})`, types };
      },
      () => {
        const [a, b] = [inner(), inner()];
        return { text: `concat(${a.text}, ${b.text})`, types: [...a.types, ...b.types] };
      },
      () => {
        const { text, types } = inner();
        const count = this.below(types.length + 1);
        return this.pick([
          { text: `take(${text}, ${count})`, types: types.slice(0, count) },
          { text: `drop(${text}, ${count})`, types: types.slice(count) },
          { text: `reverse(${text})`, types: types.toReversed() },
        ]);
      },
    );
  }
}

/** A spec whose output calls `row(…)` once for each step, and the arguments of those calls. */
export function validSpec(gen: fc.GeneratorValue) {
  const grammar = new Grammar(gen);
  const [size, last] = [grammar.below(3), grammar.below(3)];
  const macro = grammar.items(["SIZE", "n"], 1);
  const body = grammar.items(["SIZE", "n"], 3, macro);
  const lines = [
    `@define SIZE = ${size}`,
    `@define TEXTS = ${JSON.stringify(STRINGS)}`,
    `@define part(n) {\n  ${macro.text}\n}`,
    `@${grammar.pick(["expand", "overloads"])} 0..${last} {\n  row(#n, ${body.text});\n}`,
  ];
  // A definition is visible above its line too.
  const spec = `${(grammar.below(2) ? lines : lines.toReversed()).join("\n")}\n`;
  return { spec, rows: range(0, last).map((n) => [n, ...body.value({ SIZE: size, n })]) };
}

export const validList = (gen: fc.GeneratorValue) => new Grammar(gen).list(3);
