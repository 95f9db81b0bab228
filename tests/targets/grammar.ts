// Random classes to forward to: generics, overloads, accessors, inheritance, and types that their module may keep to itself.
import fc from "fast-check";

const oneOf = (...choices: (string | fc.Arbitrary<string>)[]) =>
  fc.oneof(...choices.map((choice) => (typeof choice === "string" ? fc.constant(choice) : choice)));

/** A template literal whose `${…}` parts are random. */
const text = (strings: TemplateStringsArray, ...parts: fc.Arbitrary<string>[]) =>
  fc.tuple(...parts).map((values) => String.raw(strings, ...values));

/** Each is declared in every target's module, and exported or not. */
const DECLARATIONS = [
  'type Order = "asc" | "desc";',
  "interface Options { retries?: number; readonly order: Order }",
  "interface Box<V> { value: V; map<R>(fn: (value: V) => R): Box<R> }",
  "type Tree<V> = V | Tree<V>[];",
  "type Each<V> = V extends unknown ? V[] : never;",
  "type ItemOf<V> = V extends readonly (infer Item)[] ? Item : V;",
  "type Loose<V> = { [K in keyof V]?: V[K] };",
  "type Pair<A, B = A> = [first: A, second?: B];",
  "type Handler<V> = (value: V, ...rest: Order[]) => void;",
  "namespace Inner { export interface Point<V> { at: V } }",
];

/** A type that may name the type parameters in `scope`. */
function typeIn(scope: readonly string[], depth = 2): fc.Arbitrary<string> {
  const leaf = oneOf("string", "number", "boolean", "null", "Date", "Order", "Options", ...scope, ...scope, ...scope);
  if (depth === 0) return leaf;
  const inner = typeIn(scope, depth - 1);
  const generic = oneOf("Box", "Tree", "Each", "ItemOf", "Loose", "Pair", "Handler", "Inner.Point", "Promise", "Set");
  return fc.oneof(
    { weight: 3, arbitrary: leaf },
    { weight: 3, arbitrary: text`${generic}<${inner}>` },
    {
      weight: 5,
      arbitrary: oneOf(
        text`(${inner})[]`,
        text`(${inner}) | (${leaf})`,
        text`Options & { extra: ${inner} }`,
        text`[${inner}, ...(${leaf})[]]`,
        text`(value: ${inner}) => ${leaf}`,
        text`{ a: ${inner}; readonly b?: ${leaf} }`,
        text`keyof ${leaf}`,
        text`${leaf} extends ${oneOf("string", "object", "unknown[]", "true")} ? (${inner}) : ${leaf}`,
        leaf.map((type) => `{ -readonly [K in keyof ${type}]: [${type}[K]] }`),
      ),
    },
  );
}

export interface Member {
  readonly name: string;
  /** Its lines in the class. */
  readonly lines: readonly string[];
  /** `method<string>` is a function type too. */
  readonly isGeneric: boolean;
}

function signatureIn(scope: readonly string[]): fc.Arbitrary<string> {
  const type = typeIn(scope);
  const parameters = oneOf(
    "",
    text`a: ${type}`,
    text`a: ${type}, b?: ${type}`,
    text`a: ${type}, ...rest: (${type})[]`,
    text`...args: [a: ${type}, b?: ${type}]`,
    text`{ order }: Options, b: ${type}`,
  );
  return oneOf(
    text`(${parameters}): ${oneOf(type, type, type, "void", "this")}`,
    text`(a: unknown): a is ${type}`,
    text`(a: ${type}, b: typeof a): typeof b`,
  );
}

/** The type parameters `A` and `B` are named like the wrapper's own, and like those of `Pair`. */
function genericSignatureIn(scope: readonly string[]): fc.Arbitrary<string> {
  return fc.constantFrom("X", "A", "B").chain((name) => {
    const head = oneOf(name, `const ${name}`, `${name} = Order`, `${name} extends string | Options`);
    return text`<${head}>${signatureIn([...scope, name])}`;
  });
}

function memberIn(scope: readonly string[], name: string): fc.Arbitrary<Member> {
  const type = typeIn(scope);
  const overloads = (signature: fc.Arbitrary<string>) => fc.array(signature, { minLength: 1, maxLength: 3 });
  const method = (signatures: string[]): Member => ({
    name,
    lines: signatures.map((signature) => `${name}${signature};`),
    isGeneric: signatures.some((signature) => signature.startsWith("<")),
  });
  const data = (...lines: string[]): Member => ({ name, lines, isGeneric: false });
  return fc.oneof(
    overloads(signatureIn(scope)).map(method),
    genericSignatureIn(scope).map((signature) => method([signature])),
    overloads(oneOf(signatureIn(scope), genericSignatureIn(scope))).map(method),
    fc
      .tuple(type, fc.nat(4))
      .map(
        ([type, form]) =>
          [
            data(`${name}: ${type};`),
            data(`readonly ${name}: ${type};`),
            data(`get ${name}(): ${type};`),
            data(`get ${name}(): ${type};`, `set ${name}(value: (${type}) | number);`),
            data(`${name}?: ${type};`),
          ][form],
      ),
  );
}

export interface Target {
  /** A module that exports the class `Target<T, U>`. */
  readonly module: string;
  readonly members: readonly Member[];
  /** What the wrapper gives for `T` and `U`. They may name the wrapper's own type parameter, `A`. */
  readonly typeArguments: string;
  /** The modifiers and the name of the wrapper's field. */
  readonly field: string;
}

const typeArgument = oneOf(
  ...["A", "A", "A[]", "A | null", "string | number", "boolean", "never", "string[] | Date"],
  ...["{ id: number; readonly tag?: string }", "readonly [number, string]", "() => void"],
);

export const targets: fc.Arbitrary<Target> = fc
  .record({
    exported: fc.array(fc.boolean(), { minLength: DECLARATIONS.length + 1, maxLength: DECLARATIONS.length + 1 }),
    inherited: fc.tuple(memberIn(["V"], "base1"), memberIn(["V"], "base2")),
    own: fc.tuple(...[1, 2, 3, 4].map((index) => memberIn(["T", "U"], `own${index}`))),
    baseArgument: typeIn(["T", "U"], 1),
    typeArguments: text`${typeArgument}, ${typeArgument}`,
    field: oneOf("readonly inner", "private readonly inner", "readonly #inner"),
  })
  .map(({ exported, inherited, own, baseArgument, typeArguments, field }) => {
    const body = (members: Member[]) => members.flatMap(({ lines }) => lines.map((line) => `  ${line}\n`)).join("");
    const declarations = [...DECLARATIONS, `declare class Base<V> {\n${body(inherited)}}`];
    const module = [
      ...declarations.map((declaration, index) => (exported[index] ? `export ${declaration}` : declaration)),
      `export declare class Target<T, U> extends Base<${baseArgument}> {\n${body(own)}}`,
    ].join("\n");
    return { module: `${module}\n`, members: [...own, ...inherited], typeArguments, field };
  });
