import path from "node:path";
import { expect, test } from "@jest/globals";
import fc from "fast-check";
import { basename, dirname, relative, resolve } from "../../base/paths.js";

test.each([
  ["POSIX", path.posix, ["/"], ["/"]],
  ["Windows", path.win32, ["C:/", "d:\\", "//server/share/", "\\\\server\\other\\"], ["/", "\\"]],
])("paths of %s are treated as Node treats them", (_, system, roots, separators) => {
  const slashed = (text: string) => text.replaceAll(system.sep, "/");
  const name = fc.constantFrom("a", "A", "b.ts", "..", ".", "é x", "c\\d");
  const way = fc.tuple(fc.array(name, { maxLength: 4 }), fc.constantFrom(...separators)).map(([a, b]) => a.join(b));
  const absolute = fc.tuple(fc.constantFrom(...roots), way).map((parts) => parts.join(""));
  fc.assert(
    fc.property(absolute, fc.oneof(way, absolute), (start, next) => {
      const [from, to] = [resolve(start), resolve(start, next)];
      expect(to).toBe(slashed(system.resolve(start, next)));
      expect(dirname(to)).toBe(slashed(system.dirname(to)));
      if (dirname(to) !== to) expect(basename(to)).toBe(system.basename(to));
      if (system.parse(from).root === system.parse(to).root)
        expect(relative(from, to)).toBe(slashed(system.relative(from, to)));
      expect(resolve(from, relative(from, to)).toLowerCase()).toBe(to.toLowerCase());
    }),
    { seed: 1, numRuns: 500 },
  );
});
