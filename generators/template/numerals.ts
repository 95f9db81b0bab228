const words = (text: string): string[] => text.split(/\s+/);

const CARDINALS = words(`zero one two three four five six seven eight nine ten eleven twelve thirteen fourteen fifteen
  sixteen seventeen eighteen nineteen`);
const ORDINALS = words(`zeroth first second third fourth fifth sixth seventh eighth ninth tenth eleventh twelfth
  thirteenth fourteenth fifteenth sixteenth seventeenth eighteenth nineteenth`);
const TENS = words("twent thirt fort fift sixt sevent eight ninet");

/** In words up to "ninety-nine", then "100". */
export function cardinal(number: number): string {
  if (number < 20 || number >= 100) return CARDINALS[number] ?? String(number);
  const [tens, ones] = [Math.floor(number / 10), number % 10];
  return `${TENS[tens - 2]}y${ones === 0 ? "" : `-${CARDINALS[ones]}`}`;
}

/** In words up to "ninety-ninth", then "100th" and "101st". */
export function ordinal(number: number): string {
  if (number < 20) return ORDINALS[number]!;
  const [tens, ones] = [Math.floor(number / 10), number % 10];
  if (number < 100) return ones === 0 ? `${TENS[tens - 2]}ieth` : `${TENS[tens - 2]}y-${ORDINALS[ones]}`;
  return `${number}${tens % 10 === 1 ? "th" : ORDINALS[ones]!.slice(-2)}`;
}

/** 1 is A, 26 is Z and 27 is AA. */
export function letter(number: number): string {
  return number === 0 ? "" : letter(Math.floor((number - 1) / 26)) + String.fromCharCode(65 + ((number - 1) % 26));
}
