// Finds where an import would lead, for an import that no file has yet. With project references, it leads to a declaration
// file that may not be built, and the program holds that file's source in its place.
import { basename, dirname, resolve } from "../../../base/paths.js";
import { ts, type TS } from "../compiler.js";

type References = readonly (TS.ResolvedProjectReference | undefined)[] | undefined;

/** The sources that the program holds, by the paths of what they are built into. */
function sourcesByOutput(program: TS.Program): Map<string, TS.SourceFile> {
  const sources = new Map<string, TS.SourceFile>();
  const seen = new Set<TS.ResolvedProjectReference>();
  const visit = (references: References): void => {
    for (const reference of references ?? []) {
      if (!reference || seen.has(reference)) continue;
      seen.add(reference);
      for (const path of reference.commandLine.fileNames) {
        const file = program.getSourceFile(path);
        if (!file || file.isDeclarationFile) continue;
        for (const output of ts.getOutputFileNames(reference.commandLine, path, false)) sources.set(output, file);
      }
      visit(reference.references);
    }
  };
  visit(program.getResolvedProjectReferences());
  return sources;
}

interface BuiltView {
  /** Shows the disk as it would be after a build. */
  readonly host: TS.ModuleResolutionHost;
  sourceOf(path: string): TS.SourceFile | undefined;
}

function builtView(program: TS.Program, host: TS.ModuleResolutionHost): BuiltView {
  const sources = sourcesByOutput(program);
  const outputs = [...sources.keys()];
  // A workspace package is reached through a link, and only a path that exists can be followed.
  const real = (path: string): string =>
    host.fileExists(path) || host.directoryExists!(path) || dirname(path) === path
      ? host.realpath!(path)
      : resolve(real(dirname(path)), basename(path));
  const holdsOutput = (folder: string): boolean => outputs.some((output) => output.startsWith(`${folder}/`));
  return {
    host: {
      ...host,
      fileExists: (path) => host.fileExists(path) || sources.has(real(path)),
      directoryExists: (path) => host.directoryExists!(path) || holdsOutput(real(path)),
      realpath: real,
    },
    sourceOf: (path) => sources.get(real(path)) ?? program.getSourceFile(path),
  };
}

export function resolverFor(
  program: TS.Program,
  disk: TS.ModuleResolutionHost,
  cache: TS.ModuleResolutionCache,
): (specifier: string, importer: TS.SourceFile) => string | undefined {
  const options = program.getCompilerOptions();
  const isNodeModule = options.module! >= ts.ModuleKind.Node16 && options.module! <= ts.ModuleKind.NodeNext;
  const usesFormat = isNodeModule && options.moduleResolution !== ts.ModuleResolutionKind.Bundler;
  let built: BuiltView | undefined;
  return (specifier, { fileName, impliedNodeFormat }) => {
    if (program.getProjectReferences()?.length) built ??= builtView(program, disk);
    const [host, usedCache] = built ? [built.host, undefined] : [disk, cache];
    const mode = usesFormat ? impliedNodeFormat : undefined;
    const { resolvedModule } = ts.resolveModuleName(specifier, fileName, options, host, usedCache, undefined, mode);
    const path = resolvedModule?.resolvedFileName;
    return path && (built?.sourceOf(path)?.fileName ?? path);
  };
}
