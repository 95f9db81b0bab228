export type Mode = "fan" | "grill";

export function readMode(token: string): Mode {
  if (token !== "fan" && token !== "grill") throw new Error("expected fan or grill");
  return token;
}

export function heat(mode: Mode, celsius: number, light: boolean): string {
  return `${mode} at ${celsius}${light ? ", light on" : ""}`;
}
