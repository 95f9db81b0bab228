import { expect, test } from "@jest/globals";
import { adopt, each, letter, range, withoutAdded } from "./adopting.js";

const T = (i: number) => `T${i}`;
const ORDINALS = ["first", "second", "third", "fourth", "fifth"];

/** The directives for these members of an interface, without their `// ` and `loose`. */
async function directivesOf(members: readonly string[], width?: number): Promise<string> {
  const source = `interface Api {\n${members.join("\n")}\n}\n`;
  const { text, findings } = await adopt(source, width);
  expect(findings.left).toEqual([]);
  expect(findings.slips).toEqual([]);
  expect(withoutAdded(text)).toBe(source);
  return `\n${findings.ladders.map(({ directive }) => directive.replace(/^\/\/ ?|(?<=@argsmith )loose /gm, "")).join("\n")}\n`;
}

test("numbered names, with an offset and a count", async () => {
  const rung = (n: number) => `row<${each(n, T)}>(${each(n, (i) => `cell${i - 1}: T${i}`)}): Row${n}x1<${each(n, T)}>;`;
  expect(await directivesOf(range(1, 5).map(rung))).toMatchInlineSnapshot(`
   "
   @argsmith overloads 1..5 {
     row<#(T#i)>(#(cell#{i - 1}: T#i)): Row#{n}x1<#(T#i)>;
   }
   "
  `);
});

test("names that count from zero", async () => {
  const keys = (n: number) => each(n, (i) => `K${i - 1}`);
  const rung = (n: number) => `at<${keys(n)}>(${each(n, (i) => `key${i - 1}: K${i - 1}`)}): Slot<[${keys(n)}]>;`;
  expect(await directivesOf(range(1, 5).map(rung))).toMatchInlineSnapshot(`
   "
   @argsmith overloads n in 1..5, from 0 {
     at<#(K#i)>(#(key#i: K#i)): Slot<[#(K#i)]>;
   }
   "
  `);
});

test("a chain of letters that starts at the owner's type parameter", async () => {
  const name = (i: number) => (i === 0 ? "Own" : letter(i));
  const rung = (n: number) =>
    `then${n ? `<${each(n, name)}>` : ""}(${each(n, (i) => `step${i}: Step<${name(i - 1)}, ${name(i)}>`)}): Job<${name(n)}>;`;
  expect(await directivesOf(range(0, 6).map(rung))).toMatchInlineSnapshot(`
   "
   @argsmith overloads 0..6 {
     @define T(i) = i == 0 ? "Own" : letter(i)
     then<#(#T(i))>(#(step#i: Step<#T(i - 1), #T(i)>)): Job<#T(n)>;
   }
   "
  `);
});

test("letters that step over one that is taken", async () => {
  const name = (i: number) => "ABCDFGH"[i - 1]!;
  const rung = (n: number) =>
    `race<E, ${each(n, name)}>(${each(n, (i) => `job${i}: Job<${name(i)}, E>`)}): ${each(n, name, " | ")};`;
  expect(await directivesOf(range(1, 7).map(rung))).toMatchInlineSnapshot(`
   "
   @argsmith overloads 1..7 {
     @define T(i) = letter(i < 5 ? i : i + 1)
     race<E, #(#T(i))>(#(job#i: Job<#T(i), E>)): #[join " | "](#T(i));
   }
   "
  `);
});

test("descending rungs, and descending parameters", async () => {
  const rung = (n: number) =>
    `wrap<T0, ${each(n, T)}>(${each(n, (i) => `layer${n - i + 1}: Layer<T${n - i}, T${n - i + 1}>`)}): Layer<T0, T${n}>;`;
  expect(await directivesOf(range(5, 1).map(rung))).toMatchInlineSnapshot(`
   "
   @argsmith overloads n in reverse(1..5) {
     wrap<#[i in 0..n](T#i)>(#[i in reverse(1..n)](layer#i: Layer<T#{i - 1}, T#i>)): Layer<T0, T#n>;
   }
   "
  `);
});

test("unions, intersections, pairs and members", async () => {
  const rung = (n: number) =>
    `mix<${each(n, (i) => `K${i}, T${i}`)}>(parts: { ${each(n, (i) => `part${i}: T${i}`, ", ")} }): Mix<${each(n, (i) => `K${i}`, " | ")}, Base & ${each(n, T, " & ")}>;`;
  expect(await directivesOf(range(1, 5).map(rung))).toMatchInlineSnapshot(`
   "
   @argsmith overloads 1..5 {
     mix<#(K#i, T#i)>(parts: { #[join "; "](part#i: T#i) }): Mix<#[join " | "](K#i), Base & #[join " & "](T#i)>;
   }
   "
  `);
});

test("a type that grows", async () => {
  const path = (n: number) => `S${each(n, (i) => `[K${i}]`, "")}`;
  const rung = (n: number) =>
    `dig<S, ${each(n, (i) => `K${i} extends keyof ${path(i - 1)}`)}>(keys: [${each(n, (i) => `K${i}`)}]): ${path(n)};`;
  expect(await directivesOf(range(1, 5).map(rung))).toMatchInlineSnapshot(`
   "
   @argsmith overloads 1..5 {
     dig<S, #(K#i extends keyof S#[k in 1..i - 1, join ""]([K#k]))>(keys: [#(K#i)]): S#[join ""]([K#i]);
   }
   "
  `);
});

test("types that nest, inwards and outwards", async () => {
  const inwards = (n: number) => `${each(n, (i) => `Link<T${i}, `, "")}End${">".repeat(n)}`;
  const outwards = (n: number) => `${"Joined<".repeat(n)}Start${each(n, (i) => `, T${i}>`, "")}`;
  const rung = (n: number) => `turn<${each(n, T)}>(chain: ${inwards(n)}): ${outwards(n)};`;
  expect(await directivesOf(range(1, 5).map(rung))).toMatchInlineSnapshot(`
   "
   @argsmith overloads 1..5 {
     turn<#(T#i)>(chain: #fold[i in reverse(1..n)](End)(Link<T#i, #acc>)): #fold(Start)(Joined<#acc, T#i>);
   }
   "
  `);
});

test("functions that return functions", async () => {
  const rung = (n: number) =>
    `split<${each(n, T)}, R>(fn: (${each(n, (i) => `a${i}: T${i}`)}) => R): ${each(n, (i) => `(a${i}: T${i}) => `, "")}R;`;
  expect(await directivesOf(range(2, 6).map(rung))).toMatchInlineSnapshot(`
   "
   @argsmith overloads 2..6 {
     split<#(T#i), R>(fn: (#(a#i: T#i)) => R): #[join " => "]((a#i: T#i)) => R;
   }
   "
  `);
});

test("a chain of functions that may be empty", async () => {
  const chain = (n: number) => each(n, (i) => `(...inputs${i}: Inputs<T${i}, Strict>) => `, "");
  const rung = (n: number) => `lift<R${each(n, (i) => `, T${i}`, "")}>(fn: ${chain(n)}R): ${chain(n)}Lifted<R>;`;
  expect(await directivesOf(range(0, 4).map(rung))).toMatchInlineSnapshot(`
   "
   @argsmith overloads 0..4 {
     lift<R, #(T#i)>(
       fn: #[join " => "]((...inputs#i: Inputs<T#i, Strict>)) => R
     ): #[join " => "]((...inputs#i: Inputs<T#i, Strict>)) => Lifted<R>;
   }
   "
  `);
});

test("a template literal type, and ranks in a comment", async () => {
  const rung = (n: number) => `/** Reads the ${["1st", "2nd", "3rd", "4th"][n - 1]} level. */
read<${each(n, (i) => `K${i} extends string`)}>(path: \`#${each(n, (i) => `\${K${i}}`, ".")}\`): Leaf<K${n}>;`;
  expect(await directivesOf(range(1, 4).map(rung))).toMatchInlineSnapshot(`
   "
   @argsmith overloads 1..4 {
     /** Reads the #{n + (n < 4 ? ["st", "nd", "rd"][n - 1] : "th")} level. */
     read<#(K#i extends string)>(path: \`##\${K1}#[i in 2..n, join ""](.\${K#i})\`): Leaf<K#n>;
   }
   "
  `);
});

test("variants that take turns, and the macro that they share", async () => {
  const head = (n: number) =>
    `send<${each(n, T)}>(${each(n, (i) => `message${i}: Envelope<T${i}, Headers> | undefined`)}`;
  const rungs = (n: number) => [
    `${head(n)}): void;`,
    `${head(n)}, done: () => void): void;`,
    `${head(n)}, wait: true): Receipt;`,
  ];
  expect(await directivesOf(range(1, 4).flatMap(rungs))).toMatchInlineSnapshot(`
   "
   @argsmith overloads 1..4 {
     @define messages(n) {
       #(message#i: Envelope<T#i, Headers> | undefined)
     }
     send<#(T#i)>(#messages(n)): void;
     send<#(T#i)>(#messages(n), done: () => void): void;
     send<#(T#i)>(#messages(n), wait: true): Receipt;
   }
   "
  `);
});

test("two variables", async () => {
  const rung = (n: number, m: number) =>
    `fix<${each(n, T)}>(fn: Fn<[${each(n, T)}]>, ${each(m, (i) => `a${i}: T${i}`)}): Fn<[${each(n - m, (i) => T(m + i))}]>;`;
  expect(await directivesOf(range(1, 4).flatMap((n) => range(1, n).map((m) => rung(n, m))))).toMatchInlineSnapshot(`
   "
   @argsmith overloads n in 1..4, m in 1..n {
     fix<#(T#i)>(fn: Fn<[#(T#i)]>, #[i in 1..m](a#i: T#i)): Fn<[#[i in m + 1..n](T#i)]>;
   }
   "
  `);
});

test("an unnumbered first name, and doc comments that grow", async () => {
  const name = (stem: string) => (i: number) => (i === 1 ? stem : stem + i);
  const [type, feed] = [name("T"), name("feed")];
  const rung = (n: number) => `/**
 * Watches ${["two", "three", "four", "five"][n - 2]} feeds (see #42).
 *
${each(n, (i) => ` * @param ${feed(i)} The ${ORDINALS[i - 1]} feed's values.`, "\n")}
 * @returns {Feed<${each(n, type, " | ")}>} Their values,${n === 5 ? "\n *" : ""} as they come.
 */
watch<${each(n, type)}>(${each(n, (i) => `${feed(i)}: Feed<${type(i)}>`)}): Feed<${each(n, type, " | ")}>;`;
  expect(await directivesOf(range(2, 5).map(rung))).toMatchInlineSnapshot(`
   "
   @argsmith overloads 2..5 {
     @define T(i) = i == 1 ? "T" : "T" + i
     /**
      * Watches #cardinal(n) feeds (see ##42).
      *
      * #[join "\\n * "](@param feed#if[i > 1](#i) The #ordinal(i) feed's values.)
      * @returns {Feed<#[join " | "](#T(i))>} Their values, as they come.
      */
     watch<#(#T(i))>(#(feed#if[i > 1](#i): Feed<#T(i)>)): Feed<#[join " | "](#T(i))>;
   }
   "
  `);
});

test("doc lines that the first rung has none of", async () => {
  const rung = (n: number) => `/**\n * Logs a line.\n${each(n, (i) => ` * @param value${i} Fills slot ${i}.\n`, "")} */
log(format: "#line"${each(n, (i) => `, value${i}: Printable`, "")}): void;`;
  expect(await directivesOf(range(0, 4).map(rung))).toMatchInlineSnapshot(`
   "
   @argsmith overloads 0..4 {
     /**
      * Logs a line.#[join ""](
      * @param value#i Fills slot #i.)
      */
     log(format: "##line", #(value#i: Printable)): void;
   }
   "
  `);
});

test("comments above, inside and after the rungs", async () => {
  const rung = (n: number) => `// Arity ${n}
sum<${each(n, T)}>(\n${each(n, (i) => `/** Term ${i}. */\nterm${i}: Term<T${i}>`, ",\n")}\n): Total; // ${n} in all`;
  expect(await directivesOf(range(1, 5).map(rung))).toMatchInlineSnapshot(`
   "
   @argsmith overloads 1..5 {
     // Arity #n
     sum<#(T#i)>(
       #(
         /** Term #i. */
         term#i: Term<T#i>
       )
     ): Total; // #n in all
   }
   "
  `);
});

test("a long template is broken within the print width", async () => {
  const rung = (n: number) =>
    `derive<Store extends AnyStore, ${each(n, (i) => `Slice${i} extends object`)}, Derived>(${each(n, (i) => `read${i}: Reader<Store, Slice${i}>`)}, combine: (${each(n, (i) => `slice${i}: Readonly<Slice${i}>`)}, store: Store) => Derived): Cell<Derived>;`;
  const directive = await directivesOf(range(1, 4).map(rung), 60);
  expect(Math.max(...directive.split("\n").map((line) => `// ${line}`.length))).toBeLessThanOrEqual(60);
  expect(directive).toMatchInlineSnapshot(`
   "
   @argsmith overloads 1..4 {
     derive<
       Store extends AnyStore,
       #(Slice#i extends object),
       Derived
     >(
       #(read#i: Reader<Store, Slice#i>),
       combine: (
         #(slice#i: Readonly<Slice#i>),
         store: Store
       ) => Derived
     ): Cell<Derived>;
   }
   "
  `);
});

test("letters from late in the alphabet are listed, up to Z", async () => {
  const name = (i: number) => "UVWXY"[i - 1]!;
  const rung = (n: number) =>
    `blend<${each(n, name)}>(${each(n, (i) => `source${i}: Readonly<${name(i)}>`)}): ${each(n, name, " & ")};`;
  expect(await directivesOf(range(1, 5).map(rung))).toMatchInlineSnapshot(`
   "
   @argsmith overloads 1..5 {
     @define T(i) = ["U", "V", "W", "X", "Y", "Z"][i - 1]
     blend<#(#T(i))>(#(source#i: Readonly<#T(i)>)): #[join " & "](#T(i));
   }
   "
  `);
});

test("macros get names that say what they are, and no numbers", async () => {
  const list = (n: number, item: string) => each(n, (i) => item.replaceAll("@", String(i)));
  const head = (n: number) => `<${list(n, "Input@")}, ${list(n, "Output@")}>`;
  const parts = (n: number) =>
    `[${list(n, "ReadableChannel<Input@, ChannelOptions, Backpressure>")}], sinks: [${list(n, "WritableChannel<Output@, ChannelOptions, Backpressure>")}]`;
  const rungs = (n: number) =>
    ["", ", eager: true", ", label: string"].map((more) => `wire${head(n)}(sources: ${parts(n)}${more}): void;`);
  expect(await directivesOf(range(1, 4).flatMap(rungs), 140)).toMatchInlineSnapshot(`
   "
   @argsmith overloads 1..4 {
     @define allReadableChannel(n) {
       #(ReadableChannel<Input#i, ChannelOptions, Backpressure>)
     }
     @define allWritableChannel(n) {
       #(WritableChannel<Output#i, ChannelOptions, Backpressure>)
     }
     wire<#(Input#i), #(Output#i)>(sources: [#allReadableChannel(n)], sinks: [#allWritableChannel(n)]): void;
     wire<#(Input#i), #(Output#i)>(sources: [#allReadableChannel(n)], sinks: [#allWritableChannel(n)], eager: true): void;
     wire<#(Input#i), #(Output#i)>(sources: [#allReadableChannel(n)], sinks: [#allWritableChannel(n)], label: string): void;
   }
   "
  `);
});
