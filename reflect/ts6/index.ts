// Answers the questions of one round: group the skeletons by tsconfig, compile each group with its probes, try each
// question, and reply to those that no other hole can change.
import { problem, type Problem } from "../../base/diagnostics/diagnostics.js";
import type { PendingDirective, Question, Reflector, Round, RoundResult, PartialDraft } from "../protocol/index.js";
import { Project, type Compilation } from "./program/program.js";
import { Tsconfigs, type Tsconfig } from "./program/tsconfig.js";
import { answerQuestion } from "./queries/answers.js";
import type { QueryContext } from "./queries/context.js";
import { awaitInference } from "./queries/pending.js";
import type { Probe } from "./queries/probes.js";
import { attempt, Refusal } from "./refusal.js";
import { chooseReplies, type Trial } from "./replies.js";

function tryQuestion(compilation: Compilation, all: readonly Probe[], probe: Probe, question: Question): Trial {
  const key = probe.key!;
  const query: QueryContext = {
    compilation,
    checker: compilation.checker,
    probe,
    file: probe.node.getSourceFile(),
    others: all.filter(({ hole }) => !hole.questions.has(key)),
    blockers: new Set(),
    hopes: new Map(),
    doubts: new Set(),
    searched: new Set(),
    scope: probe.scope.body,
    container: probe.node.parent,
    allowsFreeTypeParameters: question.kind === "members",
    onInferred: (declaration) => awaitInference(query, declaration),
  };
  const answer = attempt(() => answerQuestion(query, question));
  const { blockers, hopes, doubts } = query;
  const reply =
    answer instanceof Refusal
      ? ({ kind: "problem", problem: answer.problem } as const)
      : ({ kind: "answer", answer } as const);
  return { key, hole: probe.hole, reply, blockers, hopes, doubts };
}

function refusedTrial(key: string, hole: PendingDirective, reason: Problem): Trial {
  const reply = { kind: "problem", problem: reason } as const;
  return { key, hole, reply, blockers: new Set(), hopes: new Map(), doubts: new Set() };
}

/** Each question of these skeletons, with the first hole that asks it. */
function questionsOf(partials: readonly PartialDraft[]): Map<string, { hole: PendingDirective; question: Question }> {
  const questions = new Map<string, { hole: PendingDirective; question: Question }>();
  for (const hole of partials.flatMap(({ holes }) => holes)) {
    for (const [key, question] of hole.questions) if (!questions.has(key)) questions.set(key, { hole, question });
  }
  return questions;
}

function tryAll(compilation: Compilation, partials: readonly PartialDraft[]): Trial[] {
  const probes = [...compilation.open.values()].flatMap((file) => file.probes);
  return [...questionsOf(partials)].map(([key, { hole, question }]) => {
    const probe = probes.find((it) => it.key === key && it.hole === hole);
    if (probe) return tryQuestion(compilation, probes, probe, question);
    return refusedTrial(key, hole, problem("invalid-subject", question.subject, "valid where this directive stands"));
  });
}

function answer(projects: Map<string, Project>, round: Round): RoundResult {
  const tsconfigs = new Tsconfigs(round.files);
  const reads = new Map(round.partials.map(({ path }) => [path, new Set<string>()]));
  const groups = new Map<Tsconfig, PartialDraft[]>();
  for (const partial of round.partials) {
    const tsconfig = tsconfigs.of(partial.path, round.tsconfig, reads.get(partial.path)!);
    groups.set(tsconfig, [...(groups.get(tsconfig) ?? []), partial]);
  }

  const trials: Trial[] = [];
  let seesOthers = false;
  for (const [tsconfig, partials] of groups) {
    if (tsconfig.problem) {
      for (const [key, { hole }] of questionsOf(partials)) trials.push(refusedTrial(key, hole, tsconfig.problem));
      continue;
    }
    const project = projects.get(tsconfig.path) ?? new Project();
    projects.set(tsconfig.path, project);
    const compilation = project.compile(tsconfig, tsconfigs, partials, round.files);
    trials.push(...tryAll(compilation, partials));
    seesOthers ||= [...compilation.open.values()].some(({ partial }) => !reads.has(partial.path));
    for (const { path } of partials) for (const read of compilation.reads) reads.get(path)!.add(read);
  }
  return { replies: chooseReplies(trials, seesOthers && !round.last), reads };
}

export function createReflector(): Reflector {
  const projects = new Map<string, Project>();
  return { answer: (round) => answer(projects, round) };
}
