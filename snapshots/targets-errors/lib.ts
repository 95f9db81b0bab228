import { Client, type Shape } from "not-installed";

export * from "./gone.js";
export type { Base as OnlyType } from "./base.js";

export class Mailer extends Client {
  send(): void {}
}

export interface Square extends Shape {
  side: number;
}

export interface Ring extends Omit<Shape, "corners"> {
  radius: number;
}

export interface Box {
  shape: Shape;
  open(): Shape;
}
