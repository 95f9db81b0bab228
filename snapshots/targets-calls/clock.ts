export const clock: { now(): number } = { now: () => 7 };
export interface Zone {
  name: string;
}
