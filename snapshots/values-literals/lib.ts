export type Size = "small" | "medium" | "large";
export type Wide = "tiny" | Size | 0 | -1 | true;
export const SUITS = ["spades", "hearts", "clubs"] as const;

export interface Routes {
  /**
   * The front page.
   * @public
   * @since 2
   */
  home: string;
  404: string;
  "#text": string;
  /** @deprecated Use `home`. */
  index(page: number): string;
}
