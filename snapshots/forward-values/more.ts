export const zebra: string = "z";

export function aardvark(): void {}
