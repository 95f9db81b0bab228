export interface Parcel {
  readonly code: string;
  readonly to: string;
  readonly express: boolean;
}

export interface ShipOptions {
  readonly express?: boolean;
}

/** Stands in for a courier's SDK, and keeps its parcels in memory. */
export class CourierClient {
  readonly #parcels = new Map<string, Parcel>();
  #shipped = 0;

  /** Books a parcel, and gives it a tracking code. */
  async ship(to: string, options: ShipOptions = {}): Promise<Parcel> {
    const parcel = { code: `P${++this.#shipped}`, to, express: options.express ?? false };
    this.#parcels.set(parcel.code, parcel);
    return parcel;
  }

  /** Finds one parcel. */
  track(code: string): Promise<Parcel | undefined>;
  /** Finds several parcels, and leaves out unknown codes. */
  track(codes: readonly string[]): Promise<Parcel[]>;
  async track(wanted: string | readonly string[]): Promise<Parcel | Parcel[] | undefined> {
    if (typeof wanted === "string") return this.#parcels.get(wanted);
    return wanted.flatMap((code) => this.#parcels.get(code) ?? []);
  }

  /** Takes a booking back. It rejects an unknown code. */
  async cancel(code: string): Promise<void> {
    if (!this.#parcels.delete(code)) throw new Error(`No parcel has the code ${code}.`);
  }
}
