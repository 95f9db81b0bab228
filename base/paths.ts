// Every path inside argsmith is absolute and uses forward slashes, on every system.
import path from "node:path";

const slashed = (file: string): string => (path.sep === "/" ? file : file.replaceAll(path.sep, "/"));

export const resolve = (...parts: string[]): string => slashed(path.resolve(...parts));
export const relative = (folder: string, file: string): string => slashed(path.relative(folder, file));
export const dirname = (file: string): string => slashed(path.dirname(file));
export const basename = (file: string): string => path.basename(file);
export const isAbsolute = (file: string): boolean => path.isAbsolute(file);

export function isInside(folder: string, file: string): boolean {
  const way = relative(folder, file);
  return way !== ".." && !way.startsWith("../") && !isAbsolute(way);
}

export const isSpecFile = (file: string): boolean => file.endsWith(".args");
export const isTypeScriptFile = (file: string): boolean => /\.(?:tsx|[cm]?ts)$/.test(file);
export const isDeclarationFile = (file: string): boolean => /\.d\.[cm]?ts$/.test(file);

/** `a.args` gives `a.gen.ts`, `a.d.args` gives `a.gen.d.ts`, and `a.d.mts.args` gives `a.gen.d.mts`. */
export function outputOf(spec: string): string {
  return spec.replace(/(\.d)?(\.tsx|\.[cm]ts)?\.args$/, (_, declaration = "", extension = ".ts") => {
    return `.gen${declaration}${extension}`;
  });
}

/** The spec file that would write `output`, where it is named like a spec's own output. */
export function specOf(output: string): string | undefined {
  const spec = output.replace(/\.gen(\.d)?(?:\.ts|(\.tsx|\.[cm]ts))$/, "$1$2.args");
  return spec === output ? undefined : spec;
}

export const isRelativeSpecifier = (specifier: string): boolean => /^\.\.?(?:\/|$)/.test(specifier);

/** How the file `importer` names `file` in an import. */
export function specifierOf(file: string, importer: string): string {
  const way = relative(dirname(importer), file);
  return isRelativeSpecifier(way) ? way : `./${way}`;
}

/** A specifier that was written in the file `from`, as the file `to` must write it. */
export function moveSpecifier(specifier: string, from: string, to: string): string {
  if (!isRelativeSpecifier(specifier) || dirname(from) === dirname(to)) return specifier;
  return specifierOf(resolve(dirname(from), specifier), to);
}

/** The path of an entry of `folder`. Unlike `resolve`, it is cheap enough for every file of a large tree. */
export const entryOf = (folder: string, name: string): string => (folder.endsWith("/") ? folder : `${folder}/`) + name;

/** `folder` and each folder above it, nearest first. */
export function ancestorsOf(folder: string): string[] {
  const folders = [folder];
  for (let above = dirname(folder); above !== folders.at(-1); above = dirname(above)) folders.push(above);
  return folders;
}

/** What a relative specifier means in the module that a package's path names: `kit/a/b.args` and `../c.js` give `kit/c.js`. */
export const joinSpecifier = (packagePath: string, specifier: string): string =>
  path.posix.join(/^(?:@[^/]+\/)?[^/]+$/.test(packagePath) ? packagePath : path.posix.dirname(packagePath), specifier);

/** The JavaScript file that an import of a TypeScript file names. */
export const runtimePath = (file: string): string => file.replace(/(?:\.d)?\.([cm]?)tsx?$/, ".$1js");
