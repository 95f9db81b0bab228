export interface Wording {
  /** The cause, as one or more sentences. */
  readonly message: string;
  /** What to do about it, where that is known. */
  readonly fix?: string | undefined;
}

export interface Entry<Details extends unknown[]> {
  /** The error's paragraph in docs/errors.md. */
  readonly doc: string;
  readonly word: (...details: Details) => Wording;
}

export function entry<Details extends unknown[]>(doc: string, word: (...details: Details) => Wording): Entry<Details> {
  return { doc, word };
}

export function didYouMean(near: string | undefined): string | undefined {
  return near === undefined ? undefined : `Did you mean \`${near}\`?`;
}

/** The word that a fix made by `didYouMean` suggests, for an editor's quick fix. */
export const suggestionIn = (fix: string | undefined): string | undefined =>
  /^Did you mean `(.+?)`\?/.exec(fix ?? "")?.[1];
