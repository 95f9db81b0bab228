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
  "declare enum Kind { Low, High }",
  "declare class Secret { private key; size: number }",
  "declare const brand: unique symbol;",
  "type Getters<V> = { [K in keyof V as `get${Capitalize<K & string>}`]: () => V[K] };",
];

/**
 * No copy can stand for one of these, so where it isn't exported, it must be named through the target. They are kept
 * out of the places where that can't be done: a setter's own type, a default, one of several generic overloads, and a
 * predicate that also names the method's type parameter.
 */
const UNCOPYABLE = ["Kind", "Kind.High", "Secret", "typeof brand", "{ readonly [brand]: true }"];

/** A type that may hold the type parameters, or other types, in `scope`. */
function typeIn(scope: readonly string[], depth = 2): fc.Arbitrary<string> {
  const plain = ["string", "number", "boolean", "null", "Date", "Order", "Options"];
  const leaf = oneOf(...plain, ...scope, ...scope, ...scope);
  if (depth === 0) return leaf;
  const inner = typeIn(scope, depth - 1);
  const generic = oneOf(
    "Box",
    "Tree",
    "Each",
    "ItemOf",
    "Loose",
    "Getters",
    "Pair",
    "Handler",
    "Inner.Point",
    "Promise",
    "Set",
  );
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
        leaf.map((type) => `{ [K in keyof ${type} as Exclude<K, "id">]: ${type}[K] }`),
        leaf.map((type) => `\`\${Order}-\${(${type}) & string}\``),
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
  readonly kind: "method" | "optional method" | "property";
}

function signatureIn(scope: readonly string[], predicateScope = scope): fc.Arbitrary<string> {
  const type = typeIn(scope);
  const narrowed = typeIn(predicateScope);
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
    text`(a: unknown): a is ${narrowed}`,
    text`(a: ${type}, b: unknown, c?: number): asserts b is ${narrowed}`,
    text`(a: ${type}, b: typeof a): typeof b`,
  );
}

/** The type parameters `A` and `B` are named like the wrapper's own, and like those of `Pair`. */
function genericSignatureIn(scope: readonly string[]): fc.Arbitrary<string> {
  return fc.constantFrom("X", "A", "B").chain((name) => {
    const head = oneOf(name, `const ${name}`, `${name} = Order`, `${name} extends string | Options`);
    const hasUncopyable = scope.some((type) => UNCOPYABLE.includes(type));
    return text`<${head}>${signatureIn([...scope, name], hasUncopyable ? scope : [...scope, name])}`;
  });
}

/** An uncopyable constraint can be named only where a parameter has the type parameter for its type. */
function constrainedSignatureIn(scope: readonly string[], constraint: string): fc.Arbitrary<string> {
  const type = typeIn([...scope, "X"]);
  const last = oneOf("b: X", "b?: X", "b: readonly X[]", "...rest: X[]");
  return text`<X extends ${oneOf(`string | ${constraint}`)}>(a: ${type}, ${last}): ${type}`;
}

function memberIn(typeParameters: readonly string[], name: string): fc.Arbitrary<Member> {
  return fc
    .option(fc.constantFrom(...UNCOPYABLE), { freq: 2 })
    .chain((uncopyable) => memberWith(typeParameters, uncopyable, name));
}

function memberWith(typeParameters: readonly string[], uncopyable: string | null, name: string): fc.Arbitrary<Member> {
  const scope = uncopyable ? [...typeParameters, uncopyable] : typeParameters;
  const overloads = (signature: fc.Arbitrary<string>) => fc.array(signature, { minLength: 1, maxLength: 3 });
  const method = (signatures: string[], mark = ""): Member => ({
    name,
    kind: mark ? "optional method" : "method",
    lines: signatures.map((signature) => `${name}${mark}${signature};`),
    isGeneric: signatures.some((signature) => signature.startsWith("<")),
  });
  const data = (...lines: string[]): Member => ({ name, kind: "property", lines, isGeneric: false });
  return fc.oneof(
    overloads(signatureIn(scope)).map((signatures) => method(signatures)),
    oneOf(signatureIn(scope), genericSignatureIn(scope)).map((signature) => method([signature], "?")),
    genericSignatureIn(scope).map((signature) => method([signature])),
    constrainedSignatureIn(scope, uncopyable ?? "Options").map((signature) => method([signature])),
    overloads(oneOf(signatureIn(typeParameters), genericSignatureIn(typeParameters))).map((signatures) =>
      method(signatures),
    ),
    fc.oneof(
      typeIn(scope).map((type) => data(`${name}: ${type};`)),
      typeIn(scope).map((type) => data(`readonly ${name}: ${type};`)),
      typeIn(scope).map((type) => data(`${name}?: ${type};`)),
      typeIn(scope).map((type) => data(`get ${name}(): ${type};`)),
      typeIn(typeParameters).map((type) => data(`get ${name}(): ${type};`, `set ${name}(value: (${type}) | number);`)),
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
  /** How the methods are forwarded. */
  readonly style: "plain" | "body" | "async";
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
    style: fc.constantFrom("plain", "plain", "body", "async"),
  })
  .map(({ exported, inherited, own, baseArgument, typeArguments, field, style }) => {
    const body = (members: Member[]) => members.flatMap(({ lines }) => lines.map((line) => `  ${line}\n`)).join("");
    const declarations = [...DECLARATIONS, `declare class Base<V> {\n${body(inherited)}}`];
    const module = [
      ...declarations.map((declaration, index) => (exported[index] ? `export ${declaration}` : declaration)),
      `export declare class Target<T, U> extends Base<${baseArgument}> {\n${body(own)}}`,
    ].join("\n");
    return { module: `${module}\n`, members: [...own, ...inherited], typeArguments, field, style };
  });
