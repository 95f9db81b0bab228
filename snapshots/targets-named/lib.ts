export interface Settings {
  retries?: number;
  trace?: string;
}

export class Mail {
  /**
   * Sends a message.
   * @param to Who gets it.
   * @param account Who pays.
   */
  send(to: string, subject: string | undefined, account: string, settings?: Settings, urgent?: boolean): unknown[] {
    return [to, subject, account, settings, urgent].slice(0, arguments.length);
  }

  find(account: string, settings?: Settings): unknown[];
  find(folder: string, limit: number, account: string, settings?: Settings): unknown[];
  find(...args: unknown[]): unknown[] {
    return args;
  }

  tag<S extends Settings>(id: number, account: string, settings: S): S;
  tag(ids: number[], account: string, settings: Settings, ...labels: string[]): Settings;
  tag(_id: unknown, account: string, settings: Settings, ...labels: string[]): Settings {
    return { ...settings, retries: account.length + labels.length };
  }

  ping(settings?: Settings): unknown[] {
    return [settings];
  }
}

export function load<T>(path: string, parse: (text: string) => T, fresh?: boolean): T {
  return parse(fresh ? `${path}!` : path);
}

export function join(separator: string, prefix?: string, suffix?: string, ...parts: string[]): string {
  return [prefix, ...parts, suffix].filter(Boolean).join(separator);
}
