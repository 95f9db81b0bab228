// Runs a user's file with regions through the engine, in memory.
import { expect } from "@jest/globals";
import { LOOSE_START, REGION_END, REGION_START } from "../../spec/regions/markers.js";
import { outsideRegions } from "../../spec/regions/splice.js";
import { memoryProject } from "../support/memory.js";

/** On a line of their own, `<<` and `>>` stand for the markers, and `<~` for that of a loose region. */
export const marked = (text: string) =>
  text.replace(
    /(?<=^[ \t]*)(?:<<|<~|>>)$/gm,
    (sign) => ({ "<<": REGION_START, "<~": LOOSE_START })[sign] ?? REGION_END,
  );

export const usersBytes = (text: string) => outsideRegions({ path: "/project/a.ts", text: marked(text) });

/** Also holds each case to the rules for all: the user's bytes stay, and a second run changes nothing. */
export async function expectRun(before: string, after: string, others: Record<string, string> = {}) {
  const project = memoryProject({ ...others, "a.ts": marked(before) });
  const [{ diagnostics, files }] = await project.plan("a.ts");
  expect(diagnostics).toEqual([]);
  const result = files[0]?.after.text ?? marked(before);
  expect(result).toBe(marked(after));
  expect(usersBytes(result)).toBe(usersBytes(before));
  project.write({ "a.ts": result });
  expect(await project.generate("a.ts")).toMatchObject({
    codes: [],
    changes: expect.not.objectContaining({ "a.ts": "written" }),
  });
  return { dropsComments: files[0]?.dropsComments };
}

/** The text is what a run must give, from the same text without its regions. */
export const expectWritten = (text: string) => expectRun(usersBytes(text), text);
