import { type Diagnostic, problem } from "../../base/diagnostics/diagnostics.js";
import { getOrAdd } from "../../base/maps.js";
import { basename, dirname, entryOf, isInside, relative, resolve } from "../../base/paths.js";
import { type Config, configOf } from "../../engine/config.js";
import { aboutFile, diagnosticOf } from "../../engine/errors.js";
import { otherCaseOf } from "../../engine/files.js";
import type { TrackedFiles } from "../../engine/tracked-files.js";
import { whyUnreadable } from "../host/stat.js";
import { isGlob, matcherOf, splitPattern } from "./patterns.js";
import { type GeneratedFile, generatedFilesIn, walk, type WalkedFile } from "./walk.js";

/** A config's `include` and `exclude`. */
interface Filter {
  readonly includes: (path: string) => boolean;
  readonly excludes: (path: string) => boolean;
}

/** Turns the paths and patterns of a command line into files, and gathers what it meets on the way. */
export class Finder {
  /** Broken configs, and files and folders that can't be read. */
  readonly diagnostics: Diagnostic[] = [];
  readonly warnings: Diagnostic[] = [];
  readonly temporary: string[] = [];
  readonly ignoredFolders = new Set<string>();
  readonly #filters = new Map<string, Filter>();
  readonly #namedByUser = new Set<string>();
  readonly #underBrokenConfig = new Set<string>();

  constructor(
    private readonly files: TrackedFiles,
    private readonly cwd: string,
  ) {}

  /** The spec files and TypeScript files that a path or a pattern stands for. `admits` tells which of them count. */
  filesOf(argument: string): WalkedFile[] {
    const { files } = this;
    const typed = resolve(this.cwd, argument);
    if (files.kind(typed) === "folder") return this.#filesBelow(files.realPath(typed));
    if (files.kind(typed) === "file") {
      const path = otherCaseOf(files, typed) ?? entryOf(files.realPath(dirname(typed)), basename(typed));
      this.#namedByUser.add(path);
      return [{ path, link: files.realPath(path) !== path, isIgnored: () => false }];
    }
    const { root, glob } = splitPattern(files, typed);
    if (!isGlob(glob)) return [];
    const real = files.realPath(root);
    const matches = matcherOf(files, real, [`./${glob}`]);
    return this.#filesBelow(real).filter(({ path }) => matches(path));
  }

  /** Whether a file that `filesOf` gave is wanted: not ignored by git, and not left out by a config. */
  admits({ path, isIgnored }: WalkedFile): boolean {
    return this.#namedByUser.has(path) || (!isIgnored() && this.#passesConfig(path));
  }

  /** Outputs are often ignored by git, so only the config counts. A broken one might have excluded the file. */
  admitsOutput(path: string): boolean {
    return (this.#namedByUser.has(path) || this.#passesConfig(path)) && !this.#underBrokenConfig.has(dirname(path));
  }

  /** The files with argsmith's header in the ignored folders that it has passed by. */
  outputsInIgnoredFolders(): GeneratedFile[] {
    return [...this.ignoredFolders].flatMap((folder) =>
      generatedFilesIn(folder, this.#filterIn(dirname(folder)).excludes),
    );
  }

  #passesConfig(path: string): boolean {
    const filter = this.#filterIn(dirname(path));
    // An `include` that lists only spec files covers their outputs too.
    const places = [path, this.files.summary(path)?.writer ?? path];
    return places.some(filter.includes) && !places.some(filter.excludes);
  }

  #filesBelow(root: string): WalkedFile[] {
    const { excludes } = this.#filterIn(root);
    const found = walk(this.files, root, excludes);
    this.temporary.push(...found.temporary);
    this.warnings.push(...found.warnings);
    for (const folder of found.ignoredFolders) this.ignoredFolders.add(folder);
    for (const folder of found.unreadableFolders) if (this.#mayHoldSpecs(folder)) this.#refuse(folder);
    const sources = found.files.filter(({ path }) => !excludes(path));
    for (const file of sources) if (!this.files.summary(file.path) && this.admits(file)) this.#refuse(file.path);
    return sources;
  }

  /** With `"include": ["src"]`, no other folder matters. A pattern might match anything below its fixed part. */
  #mayHoldSpecs(folder: string): boolean {
    const { include, folder: start } = this.#configIn(dirname(folder));
    const roots = include?.map((pattern) => splitPattern(this.files, resolve(start, pattern)).root);
    const isOnTheWay = roots?.some((root) => isInside(root, folder) || isInside(folder, root)) ?? true;
    return isOnTheWay && !this.#filterIn(dirname(folder)).excludes(folder);
  }

  /** What is listed but can't be read might be a spec, so a check must not pass. It may also just have been deleted. */
  #refuse(path: string): void {
    const reason = whyUnreadable(path);
    if (reason)
      this.diagnostics.push(aboutFile(path, problem("not-searched", relative(this.cwd, path) || ".", reason)));
  }

  #configIn(folder: string): Config {
    try {
      return configOf(this.files, folder);
    } catch (error) {
      this.diagnostics.push(diagnosticOf(error, folder));
      this.#underBrokenConfig.add(folder);
      return { folder };
    }
  }

  #filterIn(folder: string): Filter {
    return getOrAdd(this.#filters, folder, () => {
      const { folder: start, include, exclude } = this.#configIn(folder);
      return {
        includes: include ? matcherOf(this.files, start, include) : () => true,
        excludes: exclude ? matcherOf(this.files, start, exclude) : () => false,
      };
    });
  }
}
