export type Done<T> = (error?: Error | null, value?: T) => void;

export class Disk {
  /**
   * Reads a file.
   * @param path Which.
   * @param done Gets the text.
   */
  read(path: string, encoding?: string, done?: Done<string>): void {
    done?.(path === "gone" ? new Error("gone") : null, `${path}:${encoding}`);
  }

  sync(error: number, done: (err: unknown) => void): void {
    done(error);
  }

  remove(...args: [...paths: string[], done: (error: Error | null, count: number) => void]): void {
    (args.at(-1) as Done<number>)(null, args.length - 1);
  }

  size(path: string, done: (error: Error | null, bytes: number, blocks?: number) => void): boolean {
    done(null, path.length, 1);
    return true;
  }

  look(name: string, done: (error: Error | null, address: string, family: number) => void): void;
  look(name: string, all: true, limit?: number, done?: (error: Error | null, addresses: string[]) => void): void;
  look(name: string, ...rest: unknown[]): void {
    if (rest.length === 1) (rest[0] as (...args: unknown[]) => void)(null, name, 4);
    else (rest[2] as Done<string[]>)(null, [name]);
  }

  copy<T>(value: T, owner: string, done: (error: Error | null, copy: T, owner: string) => void): void {
    done(null, value, owner);
  }

  flush?(done: (error: Error | null) => void): void;

  onError(_listener: (error: Error) => void): void {}
}
