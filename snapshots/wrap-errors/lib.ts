export declare const api: {
  size: number;
  now(): number;
  pad(text: string, width?: number): string;
  like(list: string[], other: typeof list): void;
  encodeURI(text: string): string;
  then(done: () => void): void;
  jobs: { add(name: string): void; stop(): void };
};
