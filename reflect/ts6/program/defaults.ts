// What a tsconfig leaves out depends on the project's version of TypeScript. The bundled compiler has the defaults of
// version 6, which version 7 shares, so those of version 5 and earlier are spelled out.
import { ts, type TS } from "../compiler.js";

const { ModuleKind, ModuleResolutionKind, ScriptTarget } = ts;

const TARGETS_IN_5 = new Map([
  [ModuleKind.Node16, ScriptTarget.ES2022],
  [ModuleKind.Node18, ScriptTarget.ES2022],
  [ModuleKind.Node20, ScriptTarget.ES2023],
  [ModuleKind.NodeNext, ScriptTarget.ESNext],
]);

const RESOLUTIONS_IN_5 = new Map([
  [ModuleKind.CommonJS, ModuleResolutionKind.Node10],
  [ModuleKind.Node16, ModuleResolutionKind.Node16],
  [ModuleKind.Node18, ModuleResolutionKind.Node16],
  [ModuleKind.Node20, ModuleResolutionKind.Node16],
  [ModuleKind.NodeNext, ModuleResolutionKind.NodeNext],
  [ModuleKind.Preserve, ModuleResolutionKind.Bundler],
]);

/** `major` is undefined for a project that has no TypeScript. It gets every `@types` package, to be on the safe side. */
export function withDefaults(options: TS.CompilerOptions, major: number | undefined): TS.CompilerOptions {
  if (major !== undefined && major >= 6) return options;
  const types = options.types ?? ["*"];
  if (major === undefined) return { ...options, types };
  const {
    target = TARGETS_IN_5.get(options.module!) ?? ScriptTarget.ES5,
    module = target >= ScriptTarget.ES2015 ? ModuleKind.ES2015 : ModuleKind.CommonJS,
    moduleResolution = RESOLUTIONS_IN_5.get(module) ?? ModuleResolutionKind.Classic,
    esModuleInterop = module >= ModuleKind.Node16,
    allowSyntheticDefaultImports = esModuleInterop ||
      module === ModuleKind.System ||
      moduleResolution === ModuleResolutionKind.Bundler,
    strict = false,
    libReplacement = true,
  } = options;
  const defaults = { target, module, moduleResolution, esModuleInterop, allowSyntheticDefaultImports, strict };
  return { ...options, ...defaults, libReplacement, types };
}
