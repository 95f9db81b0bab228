// Gives the compiler its source files: a draft with its probes, a stub, or a parsed text.
import { dirname } from "../../../base/paths.js";
import { stubOf, type Stub } from "../../../typescript/stub.js";
import type { FileView, PartialDraft } from "../../protocol/index.js";
import { bundledLibrary, ts, type TS } from "../compiler.js";
import { withProbes, type Probed } from "../probes.js";
import { isLanguageLibrary, withPathReferences, type Library } from "./library.js";
import { isStub, markAsStub, type ParseFile } from "./stubs.js";

/** The files of one program. */
export interface Sources {
  readonly getSourceFile: TS.CompilerHost["getSourceFile"];
  readonly parseStubbed: ParseFile;
  /** Each draft that has been asked for so far, by its path. */
  readonly drafts: ReadonlyMap<string, Probed & { readonly partial: PartialDraft }>;
}

/** Each wrong stub costs a new program. Only files that the run rewrites have them, so after a few, the project's own get none. */
const MAX_WRONG_STUBS = 3;

/** Doc comments are copied as text, so parsing them would be wasted. */
const parseFile = (path: string, text: string, options: TS.CreateSourceFileOptions): TS.SourceFile =>
  ts.createSourceFile(path, text, { ...options, jsDocParsingMode: ts.JSDocParsingMode.ParseForTypeInfo });

/** Keeps each file for the next program, for as long as its text stays the same. */
export class ParsedFiles {
  readonly #known = new Map<string, { readonly file: TS.SourceFile; readonly options: TS.CreateSourceFileOptions }>();
  readonly wrongStubs = new Set<string>();

  constructor(
    private readonly library: Library,
    private readonly usesStubs: boolean,
  ) {}

  #adapted(path: string, text: string): string {
    return dirname(path) === this.library.folder ? withPathReferences(text) : text;
  }

  #stubOf(path: string, files: FileView): Stub | undefined {
    if (!this.usesStubs || this.wrongStubs.has(path) || isLanguageLibrary(this.library, path)) return undefined;
    const bundled = bundledLibrary(path);
    if (this.wrongStubs.size >= MAX_WRONG_STUBS && !bundled && !path.includes("/node_modules/")) return undefined;
    const stub = bundled === undefined ? files.stub(path) : stubOf(path, bundled);
    return stub && { ...stub, text: this.#adapted(path, stub.text) };
  }

  sourcesFor(partials: readonly PartialDraft[], files: FileView): Sources {
    const given = new Map(partials.map((partial) => [partial.path, partial]));
    const drafts = new Map<string, Probed & { readonly partial: PartialDraft }>();
    const textOf = (path: string): string | undefined => {
      const content = bundledLibrary(path) ?? given.get(path) ?? files.read(path);
      if (typeof content !== "object") return content && this.#adapted(path, content);
      if (!drafts.has(path)) drafts.set(path, { ...withProbes(content), partial: content });
      return drafts.get(path)!.text;
    };
    return {
      drafts,
      getSourceFile: (path, how) => {
        const options = typeof how === "object" ? how : { languageVersion: how };
        const last = this.#known.get(path);
        const kept = last?.options.impliedNodeFormat === options.impliedNodeFormat ? last?.file : undefined;
        // A file that an earlier answer needed is likely to be needed again.
        const stub = given.has(path) || (kept && !isStub(kept)) ? undefined : this.#stubOf(path, files);
        const text = stub?.text ?? textOf(path);
        if (text === undefined) return undefined;
        const file = kept?.text === text && isStub(kept) === Boolean(stub) ? kept : parseFile(path, text, options);
        if (stub) markAsStub(file, stub);
        this.#known.set(path, { file, options });
        return file;
      },
      parseStubbed: ({ fileName: path }) => {
        const text = textOf(path);
        if (text === undefined || drafts.has(path)) return undefined;
        return parseFile(path, text, this.#known.get(path)!.options);
      },
    };
  }
}
