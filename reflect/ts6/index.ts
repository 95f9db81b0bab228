// Answers the questions of one round with TypeScript 6: groups the drafts by tsconfig, compiles each group, attempts
// each question, and replies to those whose answer no other pending directive can change.
import { problem, type Problem } from "../../base/diagnostics/diagnostics.js";
import type { PartialDraft, Question, Reflector, Reply, Round, RoundResult } from "../protocol/index.js";
import { answerQuestion } from "./answers/index.js";
import type { Probe } from "./probes.js";
import { Project, type Compilation } from "./program/program.js";
import { Tsconfigs, type Tsconfig } from "./program/tsconfig.js";
import { noDependencies, type QueryContext } from "./queries/context.js";
import { awaitInference } from "./queries/pending.js";
import { attempt, Refusal } from "./refusal.js";
import { chooseReplies, type Attempt } from "./replies.js";

type Asked = Pick<Attempt, "key" | "directive"> & { readonly question: Question };

/** Two directives that use one definition share its question. It is put where the first of them stands. */
function questionsOf(partials: readonly PartialDraft[]): Asked[] {
  const asked = new Map<string, Asked>();
  for (const directive of partials.flatMap(({ pending }) => pending)) {
    for (const [key, question] of Object.entries(directive.questions)) {
      if (!asked.has(key)) asked.set(key, { key, directive, question });
    }
  }
  return [...asked.values()];
}

function refused({ key, directive }: Asked, reason: Problem): Attempt {
  return { key, directive, reply: { kind: "problem", problem: reason }, dependencies: noDependencies() };
}

function attemptQuestion(compilation: Compilation, probes: readonly Probe[], asked: Asked): Attempt {
  const { key, directive, question } = asked;
  const probe = probes.find((it) => it.key === key && it.directive === directive);
  if (!probe) return refused(asked, problem("invalid-subject", question.subject, "valid where this directive stands"));
  const query: QueryContext = {
    compilation,
    checker: compilation.checker,
    probe,
    file: probe.node.getSourceFile(),
    scope: probe.scope.body,
    container: probe.node.parent,
    allowsFreeTypeParameters: question.kind === "members",
    onInferred: (declaration) => awaitInference(query, declaration),
    others: probes.filter((other) => !(key in other.directive.questions)),
    dependencies: noDependencies(),
    defersRefusals: question.kind === "members" || question.kind === "outline",
    searched: new Set(),
    localTypes: new Map(),
  };
  const answer = attempt(() => answerQuestion(query, question));
  const localTypes = { path: query.file.fileName, declarations: Object.fromEntries(query.localTypes) };
  const reply: Reply =
    answer instanceof Refusal ? { kind: "problem", problem: answer.problem } : { kind: "answer", answer, localTypes };
  return { key, directive, reply, dependencies: query.dependencies };
}

function answerRound(projectFor: (tsconfig: Tsconfig) => Project, round: Round): RoundResult {
  const tsconfigs = new Tsconfigs(round.files);
  const reads = new Map(round.partials.map(({ path }) => [path, new Set<string>()]));
  const groups = new Map<Tsconfig, PartialDraft[]>();
  for (const partial of round.partials) {
    const tsconfig = tsconfigs.of(partial.path, round.tsconfig, reads.get(partial.path)!);
    groups.set(tsconfig, [...(groups.get(tsconfig) ?? []), partial]);
  }

  const attempts: Attempt[] = [];
  let hasNewDrafts = false;
  for (const [tsconfig, partials] of groups) {
    if (tsconfig.problem) {
      for (const asked of questionsOf(partials)) attempts.push(refused(asked, tsconfig.problem));
      continue;
    }
    const request = { tsconfig, tsconfigs, partials, view: round.files, reads: new Set<string>() };
    projectFor(tsconfig).compile(request, (compilation) => {
      const open = [...compilation.open.values()];
      const probes = open.flatMap((file) => file.probes);
      attempts.push(...questionsOf(partials).map((asked) => attemptQuestion(compilation, probes, asked)));
      hasNewDrafts ||= open.some(({ partial }) => !reads.has(partial.path));
    });
    for (const { path } of partials) for (const read of request.reads) reads.get(path)!.add(read);
  }
  return {
    replies: chooseReplies(attempts, hasNewDrafts && !round.last),
    reads: Object.fromEntries([...reads].map(([path, paths]) => [path, [...paths]])),
  };
}

/** With `fullProgram`, every file is parsed, needed or not. It is there to show that stubs change no answer. */
export function createReflector({ fullProgram = false } = {}): Reflector {
  const projects = new Map<string, Project>();
  const projectFor = ({ path }: Tsconfig): Project =>
    projects.get(path) ?? projects.set(path, new Project(!fullProgram)).get(path)!;
  return {
    answer: async (round) => answerRound(projectFor, round),
    compareForwarders: async (files, view) =>
      (await import("./compare/index.js")).compareForwarders(projectFor, files, view),
  };
}
