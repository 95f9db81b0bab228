export class Cart {
  add(): void { if (true) {
  }
  remove(): void {}
}
