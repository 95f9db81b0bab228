import type { Missing } from "not-installed";

export interface Partly {
  fine: number;
  broken: Missing;
  call(first: Missing, second: string): void;
}
