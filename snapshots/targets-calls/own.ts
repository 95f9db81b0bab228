export function repeat(text: string, times: number): string;
// @argsmith expand s in signatures(repeat) {
//   export function repeat(#take(s.params, 1)): #s.result;
// }
export function repeat(text: string, times = 2): string {
  return text.repeat(times);
}
