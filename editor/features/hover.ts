import { untagged } from "../../base/import-tags.js";
import { getOrAdd } from "../../base/maps.js";
import { dirname, relative } from "../../base/paths.js";
import { lineEnd, lineStart } from "../../base/source.js";
import type { Job } from "../../engine/jobs.js";
import type { Draft } from "../../generators/draft.js";
import { expandSpec } from "../../generators/expand.js";
import { TRIAL_MARK } from "../../generators/wrappers/print/variables.js";
import type { Caret } from "../names.js";
import { HASH_LETTER, withDescendants, type TypedDirective, type TypedPlaceholder } from "../reading/reading.js";
import { encloses, rangeAround, touches, type Range } from "../reading/units.js";
import { BUILTIN_DOCS, CLAUSES, DIRECTIVES, explain, MODIFIERS } from "../reading/vocabulary.js";
import type { Snapshot } from "../snapshot.js";
import { twinsOf } from "../types/formatted.js";
import { linkedDraft } from "../types/links.js";
import { subjectAt, type Subject } from "../types/references.js";
import { describeStep, stepsAround } from "../types/steps.js";

export interface Hover {
  readonly range: Range;
  readonly markdown: string;
}

const MOST_LINES = 80;
const MOST_VALUES = 24;
const LONGEST_VALUE = 200;

/** The fence is longer than any run of backticks in the code, so that the code can't end it. */
function fenced(code: string, language = "typescript"): string {
  const fence = "`".repeat((code.match(/`+/g) ?? []).reduce((longest, run) => Math.max(longest, run.length + 1), 3));
  return `${fence}${language}\n${code}\n${fence}`;
}

const paragraphs = (...parts: (string | undefined)[]): string => parts.filter(Boolean).join("\n\n");

function shortened(lines: readonly string[], most: number): string {
  return (lines.length > most ? [...lines.slice(0, most), `// … and ${lines.length - most} more`] : lines).join("\n");
}

/** The part of a draft that a directive wrote. */
function writtenBy(directive: TypedDirective, path: string, draft: Draft): Range | undefined {
  if (draft.namedAt && encloses(directive, draft.namedAt)) return { start: 0, end: draft.text.length };
  const own = draft.directives.find(({ span }) => span.start === directive.start);
  if (own) return own;
  // One in a template writes once for each step around it.
  const links = linkedDraft(draft).links.filter(({ origin, step }) => {
    const uses = stepsAround(step).flatMap(({ use }) => (use?.source.path === path ? [use] : []));
    return [...(origin.path === path ? [origin] : []), ...uses].some((range) => encloses(directive, range));
  });
  return links.length > 0 ? rangeAround(links) : undefined;
}

/** The lines of a range of the draft, as the project's formatter lays them out. */
async function formattedLines({ jobs }: Snapshot, job: Job, draft: Draft, range: Range): Promise<string[]> {
  const { config, files, source } = job;
  const request = { path: draft.path, text: draft.text, config, files, blame: { source, start: 0, end: 0 } };
  // Text with an error in it is shown as it is.
  const { text } = await jobs.host.format(request).catch(() => draft);
  const words = twinsOf(draft.text, text).filter(({ inDraft }) => encloses(range, inDraft));
  if (words.length === 0) return [];
  const { start, end } = rangeAround(words.map(({ inText }) => inText));
  let from = lineStart(text, start);
  // A doc comment opens, and a body closes, on lines that have no word.
  if (text.slice(lineStart(text, from - 1), from).trim() === "/**") from = lineStart(text, from - 1);
  const margin = /^[ \t]*/.exec(text.slice(from))![0];
  const isCloser = (line: string): boolean => line.startsWith(margin) && /^\s*[)\]}>][^\w]*$/.test(line);
  const following = text.slice(lineEnd(text, end) + 1).split("\n");
  const count = following.findIndex((line) => !isCloser(line));
  return [...text.slice(from, lineEnd(text, end)).split("\n"), ...following.slice(0, Math.max(count, 0))]
    .filter((line) => !/^\s*\/\/ #(?:end)?region argsmith/.test(line))
    .map((line) => (line.startsWith(margin) ? line.slice(margin.length) : line));
}

async function describeDirective({ snapshot, path }: Caret, directive: TypedDirective): Promise<string> {
  const [job] = await snapshot.expand([path]);
  const lines: string[] = [];
  for (const draft of job!.expansion.drafts) {
    const range = lines.length <= MOST_LINES ? writtenBy(directive, path, draft) : undefined;
    if (range && draft.namedAt) lines.push(`// --- ${relative(dirname(path), draft.path)} ---`);
    if (range) lines.push(...(await formattedLines(snapshot, job!, draft, range)));
  }
  return lines.length > 0 ? fenced(shortened(lines, MOST_LINES)) : (explain(DIRECTIVES, directive.word) ?? "");
}

/** What a placeholder gives, with one line for each step around it. */
async function valuesOf({ snapshot, path }: Caret, placeholder: TypedPlaceholder): Promise<string | undefined> {
  const [job] = await snapshot.expand([path]);
  if (!job?.environment) return undefined;
  const byStep = new Map<string, string[]>();
  expandSpec(job.source, {
    ...job.environment,
    observe({ span }, text, step) {
      if (span.start !== placeholder.start || span.source.path !== path) return;
      const label = describeStep(step);
      // A body is first rendered with made-up names, to find its variables.
      if (text.includes(TRIAL_MARK) || label?.includes(TRIAL_MARK)) return;
      const values = getOrAdd(byStep, label?.replace(/^in the \w+ (?:where )?/, "") ?? "", () => []);
      const value = untagged(text).replace(/\s+/g, " ").trim() || "(nothing)";
      if (values.length <= LONGEST_VALUE && !values.includes(value)) values.push(value);
    },
  });
  const lines = [...byStep].map(([label, values]) => {
    const text = values.join(" · ");
    return `${text.length > LONGEST_VALUE ? `${text.slice(0, LONGEST_VALUE)}…` : text}${label && `  // ${label}`}`;
  });
  return lines.length > 0 ? fenced(shortened(lines, MOST_VALUES)) : undefined;
}

function describeSubject({ snapshot, path }: Caret, subject: Subject): string | undefined {
  if (subject.kind === "definition") {
    const { head, doc, isImplicit } = subject.definition;
    return isImplicit ? doc : paragraphs(fenced(head, "argsmith"), doc);
  }
  if (subject.kind === "word") {
    const { name, role } = subject.mention;
    const constants = snapshot.environment(path)?.constants ?? {};
    if (role !== "value") return undefined;
    if (Object.hasOwn(constants, name))
      return paragraphs(fenced(`${name} = ${JSON.stringify(constants[name])}`), "From the config.");
    const builtin = BUILTIN_DOCS.get(name);
    return builtin && paragraphs(fenced(`${name}(${builtin.parameters.join(", ")})`), builtin.doc);
  }
  const { typeScript } = subject.projection;
  const copies = subject.projection.copiesOf(subject.word);
  // In `members(x)`, the name stands in both as a type and as a value, and is declared as only one of them.
  const copy = copies.find(({ path, offset }) => typeScript.definitions(path, offset).length > 0) ?? copies[0];
  const found = copy && typeScript.describe(copy.path, copy.offset);
  return found && paragraphs(fenced(found.code.replaceAll(HASH_LETTER, "#")), found.doc);
}

export async function hover(cursor: Caret): Promise<Hover | undefined> {
  const { snapshot, path, offset } = cursor;
  const { placeholders, directives, text, spec } = snapshot.reading(path);
  // In a user's file, `// @argsmith` is part of the directive's word.
  const wordOf = ({ wordAt }: TypedDirective): Range =>
    spec.regionFile ? { start: text.lastIndexOf("\n", wordAt.start) + 1, end: wordAt.end } : wordAt;
  const all = withDescendants(directives);
  const named = all.find((directive) => touches(wordOf(directive), offset));
  if (named) return { range: named.wordAt, markdown: await describeDirective(cursor, named) };

  const subject = await subjectAt(cursor);
  const meaning = subject && describeSubject(cursor, subject);
  const holds = ({ start, end }: Range): boolean => start <= offset && offset < end;
  const isOnField = subject?.kind === "word" && subject.mention.role === "field";
  const placeholder =
    placeholders.findLast(({ opening }) => holds(opening)) ??
    placeholders.find((it) => (isOnField ? holds(it) : subject?.kind !== "code" && it.end === offset));
  const values = placeholder && (await valuesOf(cursor, placeholder));
  if (placeholder && values) return { range: placeholder, markdown: paragraphs(values, meaning) };
  if (subject && meaning) return { range: subject.word, markdown: meaning };

  const directive = all.findLast(({ head }) => holds(head));
  if (!directive) return undefined;
  const word = subject ? text.slice(subject.word.start, subject.word.end) : "";
  const keyword = directive.clauses.length > 0 ? explain({ ...MODIFIERS, ...CLAUSES }, word) : undefined;
  return {
    range: subject?.word ?? directive.head,
    markdown: paragraphs(keyword, await describeDirective(cursor, directive)),
  };
}
