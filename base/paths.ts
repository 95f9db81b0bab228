// Every path inside argsmith is absolute and uses forward slashes, on every system: `/app/a.args`, `C:/app/a.args`, or
// `//server/share/a.args`. A path's own root tells whether the rules of Windows apply to it.

const WINDOWS_ROOT = /^(?:[a-z]:(?=[\\/])|[\\/]{2}[^\\/]+[\\/][^\\/]+)/i;

/** `C:` or `//server/share`. It is empty for a path of any other system. */
const driveOf = (path: string): string => WINDOWS_ROOT.exec(path)?.[0] ?? "";

export const isAbsolute = (path: string): boolean => path.startsWith("/") || driveOf(path) !== "";

/** The names on a way, without `.` and without each `..` that undoes a name. */
function namesOn(way: string): string[] {
  const names: string[] = [];
  for (const name of way.split("/")) {
    if (name === ".." && names.length > 0 && names.at(-1) !== "..") names.pop();
    else if (name !== "" && name !== ".") names.push(name);
  }
  return names;
}

/** Follows each of `ways` from the absolute path `start`. On Windows, they may have backslashes. */
export function resolve(start: string, ...ways: string[]): string {
  let [drive, path] = [driveOf(start), ""];
  for (const typed of [start, ...ways]) {
    const way = drive ? typed.replaceAll("\\", "/") : typed;
    if (drive && driveOf(way)) [drive, path] = [driveOf(way), way.slice(driveOf(way).length)];
    else path = way.startsWith("/") ? way : `${path}/${way}`;
  }
  return `${drive}/${namesOn(path)
    .filter((name) => name !== "..")
    .join("/")}`;
}

/** The way from `folder` to `path`: empty if they are the same, and `path` itself if it is on another drive. */
export function relative(folder: string, path: string): string {
  const drive = driveOf(folder).toLowerCase();
  if (drive !== driveOf(path).toLowerCase()) return path;
  const isSame = (a: string, b = ""): boolean => a === b || (drive !== "" && a.toLowerCase() === b.toLowerCase());
  const [from, to] = [namesOn(folder), namesOn(path)];
  let shared = 0;
  while (shared < from.length && isSame(from[shared]!, to[shared])) shared++;
  return [...from.slice(shared).fill(".."), ...to.slice(shared)].join("/");
}

/** A root is its own folder. It takes a specifier too: `./a.js` gives `.`. */
export function dirname(path: string): string {
  const [slash, drive] = [path.lastIndexOf("/"), driveOf(path)];
  return slash < 0 ? "." : slash <= drive.length ? `${drive}/` : path.slice(0, slash);
}

export const basename = (path: string): string => path.slice(path.lastIndexOf("/") + 1);

export function isInside(folder: string, path: string): boolean {
  const way = relative(folder, path);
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
export function joinSpecifier(packagePath: string, specifier: string): string {
  const isPackageName = /^(?:@[^/]+\/)?[^/]+$/.test(packagePath);
  return namesOn(`${isPackageName ? packagePath : dirname(packagePath)}/${specifier}`).join("/");
}

/** The JavaScript file that an import of a TypeScript file names. */
export const runtimePath = (file: string): string => file.replace(/(?:\.d)?\.([cm]?)tsx?$/, ".$1js");
