import { ts, type TS } from "../compiler.js";

export interface TextRange {
  readonly start: number;
  readonly end: number;
}

export interface FileRange extends TextRange {
  readonly path: string;
}

export interface CompilerError extends TextRange {
  readonly code: number;
  readonly message: string;
}

export interface Description {
  /** A declaration, as TypeScript. */
  readonly code: string;
  /** Markdown. */
  readonly doc: string;
}

export interface Suggestion {
  readonly name: string;
  /** The compiler's word for it, such as `method` or `interface`. */
  readonly kind: string;
  readonly sortText: string;
}

export interface SignatureHelp {
  readonly signatures: readonly (Description & { readonly parameters: readonly Description[] })[];
  readonly activeSignature: number;
  readonly activeParameter: number;
}

/** A place of a name. Renaming `a` in `{ a }` must keep the other meaning, so it writes `a: ` before the new name. */
export interface Occurrence extends FileRange {
  readonly prefix: string;
  readonly suffix: string;
}

export const rangeOf = ({ start, length }: TS.TextSpan): TextRange => ({ start, end: start + length });

const placeOf = ({ fileName, textSpan }: TS.DocumentSpan): FileRange => ({ path: fileName, ...rangeOf(textSpan) });

const textOf = ts.displayPartsToString;

function describe(code: string, doc: TS.SymbolDisplayPart[] | undefined, tags: TS.JSDocTagInfo[] = []): Description {
  const tagLines = tags.map(({ name, text }) => `*@${name}* ${textOf(text)}`.trim());
  return { code, doc: [textOf(doc), ...tagLines].filter(Boolean).join("\n\n") };
}

export class TypeScript {
  constructor(private readonly service: TS.LanguageService) {}

  /** Reads every file that the program needs. */
  load(): void {
    this.service.getProgram();
  }

  textOf(path: string): string | undefined {
    return this.service.getProgram()?.getSourceFile(path)?.text;
  }

  errors(path: string): CompilerError[] {
    const syntactic = this.service.getSyntacticDiagnostics(path);
    return (syntactic.length > 0 ? syntactic : this.service.getSemanticDiagnostics(path))
      .filter(({ category }) => category === ts.DiagnosticCategory.Error)
      .map(({ start = 0, length = 0, code, messageText }) => ({
        ...rangeOf({ start, length }),
        code,
        message: ts.flattenDiagnosticMessageText(messageText, "\n"),
      }));
  }

  suggestions(path: string, offset: number): Suggestion[] {
    const entries = this.service.getCompletionsAtPosition(path, offset, {})?.entries ?? [];
    return entries.map(({ name, kind, sortText }) => ({ name, kind, sortText }));
  }

  /** The parameters of the function that fills a range, or else those of all its methods. */
  parameterNames({ path, start, end }: FileRange): string[] {
    const program = this.service.getProgram()!;
    const checker = program.getTypeChecker();
    const innermost = (node: TS.Node): TS.Node => {
      const child = ts.forEachChild(node, (it) => (it.pos <= start && end <= it.end ? it : undefined));
      return child ? innermost(child) : node;
    };
    const type = checker.getTypeAtLocation(innermost(program.getSourceFile(path)!)).getNonNullableType();
    const types =
      type.getCallSignatures().length > 0 ? [type] : type.getProperties().map((it) => checker.getTypeOfSymbol(it));
    return types
      .flatMap((it) => it.getCallSignatures())
      .flatMap(({ parameters }) => parameters.map(({ name }) => name));
  }

  describeSuggestion(path: string, offset: number, name: string): Description | undefined {
    const details = this.service.getCompletionEntryDetails(path, offset, name, {}, undefined, {}, undefined);
    return details && describe(textOf(details.displayParts), details.documentation, details.tags);
  }

  describe(path: string, offset: number): Description | undefined {
    const info = this.service.getQuickInfoAtPosition(path, offset);
    return info && describe(textOf(info.displayParts), info.documentation, info.tags);
  }

  signatureHelp(path: string, offset: number): SignatureHelp | undefined {
    const help = this.service.getSignatureHelpItems(path, offset, undefined);
    if (!help) return undefined;
    const signatures = help.items.map((item) => {
      const parameters = item.parameters.map((it) => describe(textOf(it.displayParts), it.documentation));
      const list = parameters.map(({ code }) => code).join(textOf(item.separatorDisplayParts));
      const code = textOf(item.prefixDisplayParts) + list + textOf(item.suffixDisplayParts);
      return { ...describe(code, item.documentation), parameters };
    });
    return { signatures, activeSignature: help.selectedItemIndex, activeParameter: help.argumentIndex };
  }

  definitions(path: string, offset: number): FileRange[] {
    return (this.service.getDefinitionAtPosition(path, offset) ?? []).map(placeOf);
  }

  references(path: string, offset: number): FileRange[] {
    return (this.service.getReferencesAtPosition(path, offset) ?? []).map(placeOf);
  }

  /** All that a rename must change, or why the compiler refuses it. */
  occurrences(path: string, offset: number): Occurrence[] | string {
    const preferences = { providePrefixAndSuffixTextForRename: true, allowRenameOfImportPath: false };
    const info = this.service.getRenameInfo(path, offset, preferences);
    if (!info.canRename) return info.localizedErrorMessage;
    const found = this.service.findRenameLocations(path, offset, false, false, preferences) ?? [];
    return found.map((it) => ({ ...placeOf(it), prefix: it.prefixText ?? "", suffix: it.suffixText ?? "" }));
  }
}
