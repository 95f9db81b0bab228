export interface Money {
  readonly cents: number;
}

export class Item {
  /** Unique in the shop. */
  readonly id: number = 1;

  describe(): string {
    return `item ${this.id}`;
  }
}

export class Book<Extra> extends Item {
  static shelved = 0;
  /** On the cover. */
  title = "Emma";
  cover?: "hard" | "soft";
  extras: Extra[] = [];
  protected margin = 2;
  #stock = 3;

  get price(): Money {
    return { cents: 450 * this.margin };
  }

  get stock(): number {
    return this.#stock;
  }

  set stock(count: number) {
    this.#stock = count;
  }
}

export const RATES = { standard: 20, reduced: 5 };

export const taxed = (price: Money, rate: number): Money => ({ cents: (price.cents * (100 + rate)) / 100 });
