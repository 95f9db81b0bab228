const SMALL = `zeroth first second third fourth fifth sixth seventh eighth ninth tenth eleventh twelfth thirteenth
  fourteenth fifteenth sixteenth seventeenth eighteenth nineteenth`.split(/\s+/);
const TENS = ["twent", "thirt", "fort", "fift", "sixt", "sevent", "eight", "ninet"];

/** In words up to "ninety-ninth", then "100th" and "101st". */
export function ordinal(number: number): string {
  if (number < 20) return SMALL[number]!;
  const [tens, ones] = [Math.floor(number / 10), number % 10];
  if (number < 100) return ones === 0 ? `${TENS[tens - 2]}ieth` : `${TENS[tens - 2]}y-${SMALL[ones]}`;
  return `${number}${tens % 10 === 1 ? "th" : SMALL[ones]!.slice(-2)}`;
}

/** 1 is A, 26 is Z and 27 is AA. */
export function letter(number: number): string {
  return number === 0 ? "" : letter(Math.floor((number - 1) / 26)) + String.fromCharCode(65 + ((number - 1) % 26));
}
