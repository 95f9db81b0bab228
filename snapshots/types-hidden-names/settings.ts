export const defaults: { retries: number } = { retries: 1 };

export class Settings<Shape> {
  merge(defaults: Partial<Shape>, done: (defaults: string, merged: Shape) => void): Promise<Partial<Shape>> {
    done("merged", defaults as Shape);
    return Promise.resolve(defaults);
  }

  reset(to: Shape): Shape {
    return to;
  }
}
