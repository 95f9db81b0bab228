import { expect, test } from "@jest/globals";
import { build } from "../../engine/build.js";
import type { Reflector } from "../../reflect/protocol/index.js";
import { createReflector } from "../../reflect/ts6/index.js";
import { memoryHost } from "../support/memory.js";

const FILES = {
  "package.json": '{ "type": "module" }',
  "tsconfig.json": '{ "compilerOptions": { "strict": true, "lib": ["es2015"], "module": "nodenext" } }',
  "shop.ts": `export interface Path { next?: Path }
    export interface Item { id: number }
    export type Pair = [left: Item, right?: string];
    export class Shop {
      readonly stock = { count: (item: Item): number => item.id };
      state: "open" | "shut" = "open";
      buy<T extends Item>(item: T, tenant: string, done: (error: Error | null, item: T) => void): void {}
      walk(): Path;
      walk(from: Path): Promise<Path>;
      walk(): unknown { return {}; }
    }`,
  "first.args": `import { Shop, type Pair } from "./shop.js";
    export const shop = new Shop();
    export class All {
      @forward promisify * where (length(params) > 2) to shop with (..., tenant: "a")
      @forward ** to shop
    }
    @forward export count(id: number) to shop.stock.count with ({ id })
    @expand m in members(Shop) {
      export type #{m.name}Type = [#m.type, #length(signatures(shop.walk)), "#values(Shop['state'])", [#tuple(Pair)]];
    }`,
  "second.args": `import { All } from "./first.gen.js";
    declare const all: All;
    @forward export { walk } to all`,
};

const throughJson = <Data>(data: Data): Data => JSON.parse(JSON.stringify(data));

async function outputsWith(reflector: Reflector) {
  const host = { ...memoryHost(FILES), reflector: async () => reflector };
  const plan = await build(host, host.findSpecs("/project"));
  expect(plan.flatMap(({ diagnostics }) => diagnostics)).toEqual([]);
  return plan.flatMap(({ files }) => files.map(({ after }) => after.text));
}

test("questions and answers mean the same after a trip through JSON", async () => {
  const kinds = new Set<string>();
  const remote: Reflector = {
    async answer({ files, ...round }) {
      const sent = throughJson(round);
      expect(sent).toEqual(round);
      const questions = sent.partials.flatMap(({ pending }) => pending.flatMap((it) => Object.values(it.questions)));
      for (const { kind } of questions) kinds.add(kind);
      // A new reflector for each round, so that nothing can be remembered on its side either.
      const result = await createReflector().answer({ ...sent, files });
      expect(throughJson(result)).toEqual(result);
      return throughJson(result);
    },
  };
  expect(await outputsWith(remote)).toEqual(await outputsWith(createReflector()));
  expect([...kinds].sort()).toEqual(["call", "members", "outline", "signatures", "target", "tuple", "values"]);
}, 30_000);
