import { expect, test } from "@jest/globals";
import fc from "fast-check";
import picocolors from "picocolors";
import { showDifference } from "../../cli/reporters/difference.js";

const show = (written: string, expected: string, width = 80) =>
  showDifference({ written, expected }, "expected", width, picocolors.createColors(false));

test("a change far into a long line is marked, with a few words on each side", () => {
  const line = Array.from({ length: 150 }, (_, i) => `a${i}: T${i}`).join(", ");
  expect(`\n${show(line.replace("T99,", "T98,"), line)}`).toMatchInlineSnapshot(`
   "
     written:  …, a97: T97, a98: T98, a99: T98, a100: T100, a101: T101, …
                                           ^^^
     expected: …, a97: T97, a98: T98, a99: T99, a100: T100, a101: T101, …
                                           ^^^
   "
  `);
});

test("of a doc comment, only the lines that differ are shown", () => {
  expect(show("/**\n * Runs.\n * Takes 3.\n */", "/**\n * Runs.\n * Takes 4.\n */")).not.toContain("Runs");
});

test("no line is wider than the terminal, or holds a control character", () => {
  const text = fc.array(fc.constantFrom("alpha", "T1", ", ", "(", "\n", "\x1b[2J", "größe"), {
    maxLength: 120,
    size: "max",
  });
  const property = fc.property(text, text, (a, b) => {
    for (const line of show(a.join(""), b.join(""), 60).split("\n")) expect(line).toMatch(/^\P{Cc}{0,60}$/u);
  });
  fc.assert(property, { seed: 3, numRuns: 60 });
});
