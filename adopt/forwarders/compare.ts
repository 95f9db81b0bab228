// Has the compiler compare each forwarder with its target, and puts the differences into words.
import { dirname } from "../../base/paths.js";
import type { Source } from "../../base/source.js";
import { configOf } from "../../engine/config.js";
import type { Host } from "../../engine/host.js";
import { Jobs } from "../../engine/jobs.js";
import { createOverlay } from "../../engine/overlay.js";
import { trackFiles } from "../../engine/tracked-files.js";
import type { Comparison, Difference } from "../../reflect/protocol/forwarders.js";
import type { Findings } from "../findings.js";
import type { Forwarder } from "./find.js";

export interface FileOfForwarders {
  readonly source: Source;
  readonly forwarders: readonly Forwarder[];
}

export type SoundForwarder = Forwarder &
  Pick<Comparison & { kind: "compared" }, "isMirror" | "impliedTypes" | "target">;

export interface ComparedFile {
  readonly source: Source;
  readonly findings: Partial<Findings>[];
  /** Those that match their target. */
  readonly sound: SoundForwarder[];
}

/** The most names that a message lists. */
const MOST_NAMES = 8;
const RELATIONS = { narrower: "is narrower than", looser: "is looser than", other: "differs from" };

function listOf(names: readonly string[]): string {
  const listed = names.slice(0, MOST_NAMES).map((name) => `\`${name}\``);
  return listed.join(", ") + (names.length > MOST_NAMES ? ` and ${names.length - MOST_NAMES} more` : "");
}

function describe(difference: Difference): string {
  switch (difference.kind) {
    case "dropped":
      return `It lacks the ${difference.isRequired ? "required " : ""}parameter \`${difference.name}\`.`;
    case "not-passed":
      return `It takes \`${difference.name}\`, and doesn't pass it on.`;
    case "surplus":
      return `It passes \`${difference.name}\`, which the target doesn't take.`;
    case "required":
      return `It requires \`${difference.name}\`, which the target doesn't.`;
    case "optional":
      return `It doesn't require \`${difference.name}\`, which the target does.`;
    case "type":
      return `${difference.name ? `The type of \`${difference.name}\`` : "Its result"} ${RELATIONS[difference.how]} the target's.`;
    case "overloads":
      return `It has ${difference.own} signature${difference.own === 1 ? "" : "s"}, and the target has ${difference.target}.`;
    case "type-parameter":
      return `It lacks the type parameter \`${difference.name}\`.`;
    case "deprecated":
      return "The target is `@deprecated`, and it isn't.";
  }
}

function sortOut({ source, forwarders }: FileOfForwarders, comparisons: readonly Comparison[]): ComparedFile {
  const file: ComparedFile = { source, findings: [], sound: [] };
  for (const [index, comparison] of comparisons.entries()) {
    const forwarder = forwarders[index]!;
    const { finding } = forwarder;
    if (comparison.kind === "unresolved") {
      const message = `The compiler can't tell the type of \`${comparison.name}\`.`;
      file.findings.push({ notCompared: [{ ...finding, message }] });
    } else if (comparison.kind === "compared") {
      const { differences, written, expected, lacking, isMirror, impliedTypes } = comparison;
      const message = [...new Set(differences.map(describe))].join(" ");
      if (differences.length > 0) file.findings.push({ drift: [{ ...finding, message, written, expected }] });
      else file.sound.push({ ...forwarder, isMirror, impliedTypes, target: comparison.target });
      if (lacking) {
        const { className: name, members } = lacking;
        const target = finding.target.replace(/\??\.[^.]*$/, "");
        const message = `It forwards most of \`${target}\`, but not ${listOf(members)}.`;
        file.findings.push({ hints: [{ line: finding.line, name, target, message, members }] });
      }
    }
  }
  return file;
}

/** One question for all the files, so that those under one tsconfig.json share a program. */
export async function compareForwarders(host: Host, files: readonly FileOfForwarders[]): Promise<ComparedFile[]> {
  const asked = files.filter(({ forwarders }) => forwarders.length > 0);
  const question = asked.map(({ source: { path, text }, forwarders }) => {
    const { tsconfig } = configOf(trackFiles(host.files), dirname(path));
    return { path, text, tsconfig, sites: forwarders.map(({ site }) => site) };
  });
  const { view } = createOverlay(new Jobs(host));
  const answers = asked.length > 0 ? await (await host.reflector()).compareForwarders(question, view) : [];
  const answerOf = new Map(asked.map((file, index) => [file, answers[index]!]));
  return files.map((file) => sortOut(file, answerOf.get(file) ?? []));
}
