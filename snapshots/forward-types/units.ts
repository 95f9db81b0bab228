export type Metres = number;

export declare namespace Geo {
  interface Point {
    x: Metres;
  }
}

export default interface Origin {
  label: string;
}

export interface Item {
  id: number;
}
