export declare const enum Phase {
  Early,
}

export declare function count(): number;

export interface Plugin {
  constructor: new () => Plugin;
  run(): void;
}
