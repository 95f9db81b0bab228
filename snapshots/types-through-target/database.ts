// Nothing here can be copied: a class with a private member is like no other.
class Query<Row> {
  readonly #rows: Row[] = [];

  all(): Row[] {
    return this.#rows;
  }
}

class Session {
  private readonly started = 1;

  age(): number {
    return this.started;
  }
}

/** This could be copied, but the compiler would not see that the copy agrees with it. */
type Table<Text> = Text extends `${infer Name} as ${string}` ? Name : Text;

declare enum Level {
  Low,
  High,
}

class Database {
  readonly session: Session = new Session();

  table<Row>(_name: string, _session?: Session): Query<Row> {
    return new Query();
  }

  tableIn<Text extends string>(text: Text): Table<Text> {
    return text.split(" as ")[0] as Table<Text>;
  }

  open(name: string): Session;
  open(session: Session, again: boolean): number;
  open(): undefined;
  open(first?: string | Session): Session | number | undefined {
    return typeof first === "string" ? this.session : first?.age();
  }

  resume<Kind extends Session>(session: Kind): Kind {
    return this.session.age() > 0 ? session : session;
  }

  highest<Given extends Level>(...levels: Given[]): Given | undefined {
    return levels.toSorted().at(-1);
  }

  /** Neither a parameter nor the result is a plain `Kind`, so its constraint can't be named. */
  start<Kind extends Session>(make: () => Kind): { session: Kind } {
    return { session: make() };
  }

  owns(value: unknown): value is Session {
    return value === this.session;
  }
}

export const connect = (): Database => new Database();
