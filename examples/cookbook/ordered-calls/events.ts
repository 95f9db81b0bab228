export interface Packed {
  readonly boxes: number;
}

export interface Loaded {
  readonly truck: string;
}

export interface Delivered {
  readonly signedBy: string;
}
