// Git's ignore rules. They are matched here rather than by git, so that they also hold where there is no repository,
// and so that the idle run and watch mode know which files they come from.
import ignore, { type Ignore } from "ignore";
import { ancestorsOf, entryOf, isInside } from "../../base/paths.js";
import type { Files } from "../../engine/files.js";
import { fileText } from "../../engine/tracked-files.js";
import { ignoreSettingsOf } from "../git/repository.js";

/** The patterns of one ignore file. */
interface Rules {
  /** The folder that they start from, with a last slash. */
  readonly prefix: string;
  readonly patterns: Ignore;
}

const hides = ({ prefix, patterns }: Rules, path: string): boolean => patterns.test(path.slice(prefix.length)).ignored;

/** The rules that hold in one folder. */
export class Ignores {
  private constructor(
    private readonly files: Files,
    private readonly ignorecase: boolean,
    /** The innermost file is first. */
    private readonly rules: readonly Rules[],
  ) {}

  /** `top` is the top of the repository, or else of the package. */
  static at(files: Files, top: string, folder: string): Ignores {
    const settings = files.kind(entryOf(top, ".git")) === "missing" ? undefined : ignoreSettingsOf(files, top);
    let ignores = new Ignores(files, settings?.ignoresCase ?? false, []);
    for (const file of settings?.ignoreFiles.toReversed() ?? []) ignores = ignores.#withFile(file, top);
    ignores = ignores.#withFile(entryOf(top, ".gitignore"), top);
    for (const step of ancestorsOf(folder).reverse()) {
      if (step === top || !isInside(top, step)) continue;
      // The user has asked for this folder, so a file that would hide it doesn't count.
      const rules = ignores.hides(`${step}/`) ? ignores.rules.filter((it) => !hides(it, `${step}/`)) : ignores.rules;
      ignores = ignores.#with(rules).inside(step, true);
    }
    return ignores;
  }

  /** The innermost file with a matching pattern decides. A folder's path must end in a slash. */
  hides(path: string): boolean {
    for (const { prefix, patterns } of this.rules) {
      const { ignored, unignored } = patterns.test(path.slice(prefix.length));
      if (ignored || unignored) return ignored;
    }
    return false;
  }

  /** The rules in a folder just below, which isn't hidden. */
  inside(folder: string, mayHaveIgnoreFile: boolean): Ignores {
    // With `lib` in an outer file and `!lib` in an inner one, the outer file must stop hiding all that is in `lib`.
    const rules = this.rules.map((rules) => {
      if (!hides(rules, `${folder}/`)) return rules;
      const exception = `!/${folder.slice(rules.prefix.length).replace(/[\\*?[]/g, "\\$&")}/`;
      return { ...rules, patterns: ignore({ ignorecase: this.ignorecase }).add(rules.patterns).add([exception]) };
    });
    const inner = this.#with(rules);
    return mayHaveIgnoreFile ? inner.#withFile(entryOf(folder, ".gitignore"), folder) : inner;
  }

  #with(rules: readonly Rules[]): Ignores {
    return new Ignores(this.files, this.ignorecase, rules);
  }

  #withFile(file: string, folder: string): Ignores {
    const text = fileText(this.files, file);
    if (!text) return this;
    const patterns = ignore({ ignorecase: this.ignorecase }).add(text);
    return this.#with([{ prefix: entryOf(folder, ""), patterns }, ...this.rules]);
  }
}
