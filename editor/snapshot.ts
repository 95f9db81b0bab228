// The project at one moment: the disk with the unsaved buffers on top. What is worked out from it is kept until it changes.
import { TextDocument, type Range as LineRange } from "vscode-languageserver-textdocument";
import type { Diagnostic } from "../base/diagnostics/diagnostics.js";
import { isOverMaxBytes, MAX_DEPTH } from "../base/limits.js";
import { getOrAdd } from "../base/maps.js";
import { dirname, isInside, isSpecFile, specOf } from "../base/paths.js";
import { configOf } from "../engine/config.js";
import { decodeLoosely, encode } from "../engine/encoding.js";
import { environmentOf } from "../engine/environment.js";
import { withTexts, type Files } from "../engine/files.js";
import type { Host } from "../engine/host.js";
import { Jobs, type Job } from "../engine/jobs.js";
import { createOverlay } from "../engine/overlay.js";
import { answerQuestions } from "../engine/rounds.js";
import { trackFiles } from "../engine/tracked-files.js";
import type { Environment } from "../generators/environment.js";
import type { FileView } from "../reflect/protocol/index.js";
import type { Services, TypeScript } from "../reflect/ts6/service/index.js";
import { tooDeepAt } from "../typescript/limits.js";
import { stubOf, type Stub } from "../typescript/stub.js";
import { calledNamesOf, scanSpec } from "./reading/read.js";
import { directiveAt, type TypedDirective, type Reading } from "./reading/reading.js";
import type { FileRange, Range } from "./reading/units.js";

const CARRIAGE_RETURN = 13;

/** Lines and columns are the same with any line ends, so specs are read with line feeds and offsets need no converting. */
function withLineFeedsInSpecs(files: Files): Files {
  const bytes = (path: string): Uint8Array | undefined => {
    const saved = files.bytes(path);
    if (!files.summary(path)?.isSpec || !saved?.includes(CARRIAGE_RETURN)) return saved;
    return encode({ text: decodeLoosely(saved).replace(/\r\n?/g, "\n"), encoding: "utf-8" });
  };
  // `withTexts` gives a plain object, whose methods need no `this`.
  return { ...withTexts(files, new Map()), bytes };
}

const decoded = new WeakMap<Uint8Array, string>();
const skimmed = new WeakMap<Uint8Array, Stub | undefined>();

/** The same view of the files, but it keeps what would otherwise be decoded or skimmed again at every key. */
function withShortCuts(view: FileView, files: Files): FileView {
  // The compiler compares each file with its last text, and installed packages can be many megabytes.
  const read: FileView["read"] = (path) => {
    const isInstalled = path.includes("/node_modules/") && files.realPath(dirname(path)).includes("/node_modules/");
    const bytes = isInstalled ? files.bytes(path) : undefined;
    if (bytes && !decoded.has(bytes)) decoded.set(bytes, decodeLoosely(bytes));
    return bytes ? decoded.get(bytes) : view.read(path);
  };
  // An output that isn't on disk yet is judged by its spec's text. Else every such spec would have to be expanded.
  const stub: FileView["stub"] = (path) => {
    const spec = files.kind(path) === "missing" ? specOf(path) : undefined;
    const bytes = spec === undefined ? undefined : files.bytes(spec);
    if (bytes && !skimmed.has(bytes)) skimmed.set(bytes, stubOf(path, decodeLoosely(bytes)));
    return bytes ? skimmed.get(bytes) : view.stub(path);
  };
  return { ...view, read, stub };
}

export class Snapshot {
  readonly files: Files;
  readonly jobs: Jobs;
  readonly #documents = new Map<string, TextDocument>();
  readonly #readings = new Map<string, Reading | undefined>();
  #view: FileView | undefined;

  /** `host` has the files as they would be saved. */
  constructor(
    readonly host: Host,
    private readonly services: Services,
  ) {
    this.files = withLineFeedsInSpecs(host.files);
    this.jobs = new Jobs({ ...host, files: this.files });
  }

  /** The same project, with another text for one file. */
  with(path: string, text: string): Snapshot {
    return new Snapshot({ ...this.host, files: withTexts(this.host.files, new Map([[path, text]])) }, this.services);
  }

  /** A spec file, or a TypeScript file that may have directives. */
  isSpec(path: string): boolean {
    return isSpecFile(path) || this.files.summary(path)?.isSpec === true;
  }

  /** A spec that is too large or too deeply nested has its error, and nothing more is tried on it. */
  isPastLimits(path: string): boolean {
    const text = this.document(path).getText();
    return (isSpecFile(path) && isOverMaxBytes([text])) || tooDeepAt(text, MAX_DEPTH) !== undefined;
  }

  /** The text of a file, which can turn offsets into lines and columns. It is empty for a missing file. */
  document(path: string): TextDocument {
    return getOrAdd(this.#documents, path, () => {
      const bytes = this.files.bytes(path);
      return TextDocument.create(path, "", 0, bytes ? decodeLoosely(bytes) : "");
    });
  }

  textAt({ path, start, end }: FileRange): string {
    return this.document(path).getText().slice(start, end);
  }

  /** A range in lines and characters, as the protocol wants it. */
  rangeOf(path: string, { start, end }: Range): LineRange {
    const document = this.document(path);
    return { start: document.positionAt(start), end: document.positionAt(end) };
  }

  /** The directive outside all templates that an error of argsmith's lies in. */
  directiveWith({ file, line, column }: Diagnostic): TypedDirective | undefined {
    const offset = this.document(file).offsetAt({ line: line - 1, character: column - 1 });
    return directiveAt(this.reading(file), offset);
  }

  /** A stock macro, or a file of an installed package. The user edits neither. */
  isInstalled(path: string): boolean {
    return isInside(this.host.stockMacroFolder, path) || this.files.realPath(path).includes("/node_modules/");
  }

  /** Undefined under a config with an error. */
  environment(path: string): Environment | undefined {
    const files = trackFiles(this.files);
    try {
      return environmentOf(this.jobs.host, files, configOf(files, dirname(path)));
    } catch {
      return undefined;
    }
  }

  reading(path: string): Reading {
    const known = this.#readings.get(path);
    if (known) return known;
    this.#readings.set(path, undefined);
    const includedMacros = (specifier: string): string[] =>
      this.withIncludes(this.included(specifier, path)).flatMap(calledNamesOf);
    const reading = scanSpec({ path, text: this.document(path).getText() }, includedMacros);
    this.#readings.set(path, reading);
    return reading;
  }

  /** The spec that `@include "specifier"` names. Undefined if there is none, or if it includes the one being read. */
  included(specifier: string, from: string): Reading | undefined {
    let path: string | undefined;
    try {
      path = this.environment(from)?.include(specifier, from)?.path;
    } catch {
      // It is too large or no text, which the spec's diagnostics say.
    }
    if (path === undefined) return undefined;
    const real = this.files.realPath(path);
    return this.#readings.has(real) ? this.#readings.get(real) : this.reading(real);
  }

  /** A spec, and all that it includes at its top level, directly or not. */
  withIncludes(reading: Reading | undefined): Reading[] {
    const readings = new Set(reading ? [reading] : []);
    for (const { scope, spec } of readings) {
      for (const specifier of scope.includes) {
        const included = this.included(specifier, spec.source.path);
        if (included) readings.add(included);
      }
    }
    return [...readings];
  }

  /** The specs, expanded with the compiler's answers. */
  async expand(paths: readonly string[]): Promise<Job[]> {
    const before = this.jobs.all.length;
    const jobs = paths.map((path) => this.jobs.of(path));
    if (this.jobs.all.length > before || this.jobs.all.some((job) => job.isWaiting)) {
      await answerQuestions(this.jobs);
      this.#view = undefined;
    }
    return jobs;
  }

  get #overlay(): FileView {
    return (this.#view ??= withShortCuts(createOverlay(this.jobs).view, this.files));
  }

  /** The tsconfig under which a job's output is checked. */
  tsconfigOf(job: Job, output: string): ReturnType<Services["tsconfigOf"]> {
    return this.services.tsconfigOf(this.#overlay, output, job.config.tsconfig);
  }

  /** The compiler, with `texts` in place of the files at their paths. It is valid only until the next call. */
  async compile(texts: ReadonlyMap<string, string>, job: Job, wholeProject = false): Promise<TypeScript> {
    for (;;) {
      const typeScript = this.services.open({
        files: this.#overlay,
        texts,
        tsconfig: job.config.tsconfig,
        wholeProject,
      });
      typeScript.load();
      // The texts may import the output of a spec that has questions of its own.
      if (!this.jobs.all.some((other) => other.isWaiting)) return typeScript;
      await this.expand([]);
    }
  }
}
