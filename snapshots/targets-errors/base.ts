export class Base {
  field = 1;
  static make(): void {}
}
