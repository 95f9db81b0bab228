// What an editor asks the compiler about generated text. Everything that goes in or out is plain data.
import { getOrAdd } from "../../../base/maps.js";
import type { FileView } from "../../protocol/index.js";
import { ambientFiles } from "../program/roots.js";
import { Tsconfigs, type Tsconfig } from "../program/tsconfig.js";
import { ServiceProject } from "./project.js";
import { TypeScript } from "./typescript.js";

export * from "./syntax.js";
export type * from "./typescript.js";

export interface ServiceRequest {
  readonly files: FileView;
  /** Texts to check, by path, in place of what `files` has there. The first path decides the tsconfig. */
  readonly texts: ReadonlyMap<string, string>;
  /** The config's `tsconfig`. */
  readonly tsconfig: string | undefined;
  /** Also load the files that the texts don't import, as a search for references must. */
  readonly wholeProject?: boolean;
}

/** Each holds a program with its libraries, which is tens of megabytes. */
const MAX_PROJECTS = 6;

function withTexts(files: FileView, texts: ReadonlyMap<string, string>): FileView {
  return {
    ...files,
    read: (path) => texts.get(path) ?? files.read(path),
    isFile: (path) => texts.has(path) || files.isFile(path),
  };
}

export class Services {
  /** By tsconfig, with the one that was used last at the end. */
  readonly #projects = new Map<string, ServiceProject>();
  readonly #tsconfigs = new WeakMap<FileView, Tsconfigs>();

  /** The tsconfig that covers a file, and what is wrong with it. `chosen` is the one that argsmith's config names. */
  tsconfigOf(files: FileView, path: string, chosen: string | undefined): Pick<Tsconfig, "path" | "problem"> {
    return this.#find(files, path, chosen);
  }

  #find(files: FileView, path: string, chosen: string | undefined): Tsconfig {
    return getOrAdd(this.#tsconfigs, files, () => new Tsconfigs(files)).of(path, chosen, new Set());
  }

  /** The result is valid only until the next call, which shows the same compiler other texts. */
  open({ files, texts, tsconfig: chosen, wholeProject }: ServiceRequest): TypeScript {
    const tsconfig = this.#find(files, [...texts.keys()][0]!, chosen);
    const others = wholeProject ? tsconfig.parsed.fileNames : ambientFiles(tsconfig, files);
    const roots = [...new Set([...others, ...texts.keys()])];
    const contents = { tsconfig, files: withTexts(files, texts), roots };

    const known = this.#projects.get(tsconfig.path);
    known?.show(contents);
    const project = known ?? new ServiceProject(contents);
    this.#projects.delete(tsconfig.path);
    this.#projects.set(tsconfig.path, project);
    if (this.#projects.size > MAX_PROJECTS) this.#projects.delete([...this.#projects.keys()][0]!);
    return new TypeScript(project.service);
  }
}
