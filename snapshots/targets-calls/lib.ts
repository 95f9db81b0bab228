export class Channel {
  readonly sent: unknown[] = [];
}

export function send(message: unknown): number;
export function send(channel: Channel, message: string): string;
export function send(channel: unknown, message?: string): number | string {
  return channel instanceof Channel ? `${channel.sent.push(message)}` : 0;
}

export function move(
  ...args: [way: "to", x: number, y: number] | [way: "to", place: string] | [way: "by", steps: number]
): string {
  return args.join(" ");
}

export class Base {
  field = 1;
  #size = 2;

  get size(): number {
    return this.#size;
  }

  set size(value: number) {
    this.#size = value;
  }

  open(path: string): string {
    return `${path}:${this.#size}`;
  }

  protected flush(): string {
    return "flushed";
  }
}
