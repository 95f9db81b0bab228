export interface Circle {
  readonly radius: number;
}

export interface Square {
  readonly side: number;
}

export interface Shapes {
  circle: Circle;
  square: Square;
}

export function circleArea({ radius }: Circle): number {
  return Math.PI * radius ** 2;
}

export function squareArea({ side }: Square): number {
  return side ** 2;
}
