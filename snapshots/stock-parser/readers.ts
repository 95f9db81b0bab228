export type Side = "left" | "right";

export function read(token: string): Side {
  if (token !== "left" && token !== "right") throw new Error("expected a side");
  return token;
}

export function tokens(token: string): number {
  return parseInt(token, 16);
}
