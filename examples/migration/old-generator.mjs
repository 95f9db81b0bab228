// The script that guards.args replaces. It prints the same code.
import { fileURLToPath } from "node:url";
import prettier from "prettier";

const ORDINALS = ["first", "second", "third", "fourth", "fifth"];
const MAX = ORDINALS.length;

const range = (from, to) => Array.from({ length: to - from + 1 }, (_, at) => from + at);
const types = (n) => range(1, n).map((i) => `T${i}`);
const typeParameters = (n) => (n === 0 ? "" : `<${types(n).join(", ")}>`);
const parameters = (n) =>
  range(1, n)
    .map((i) => `${ORDINALS[i - 1]}: Guard<T${i}>`)
    .join(", ");

const tupleRung = (n) => `/** Accepts an array of exactly ${n} element${n === 1 ? "" : "s"}. */
export function tupleOf${typeParameters(n)}(${parameters(n)}): Guard<[${types(n).join(", ")}]>;`;

const unionRung = (n) => `/** Accepts what any of the ${n} guards accepts. */
export function oneOf${typeParameters(n)}(${parameters(n)}): Guard<${types(n).join(" | ")}>;`;

const source = `export type Guard<T> = (value: unknown) => value is T;

${range(0, MAX).map(tupleRung).join("\n")}
export function tupleOf(...guards: Guard<unknown>[]): Guard<unknown[]> {
  return (value): value is unknown[] =>
    Array.isArray(value) && value.length === guards.length && guards.every((guard, at) => guard(value[at]));
}

${range(2, MAX).map(unionRung).join("\n")}
export function oneOf(...guards: Guard<unknown>[]): Guard<unknown> {
  return (value): value is unknown => guards.some((guard) => guard(value));
}
`;

const filepath = fileURLToPath(new URL("guards.gen.ts", import.meta.url));
process.stdout.write(await prettier.format(source, { ...(await prettier.resolveConfig(filepath)), filepath }));
