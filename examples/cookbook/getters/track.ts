export interface Track {
  /** As on the sleeve. */
  title: string;
  seconds: number;
  /** Absent until someone rates it. */
  stars?: 1 | 2 | 3;
}
