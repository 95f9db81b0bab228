const RESERVED = new Set(
  `arguments await break case catch class const continue debugger default delete do else enum eval export extends false
  finally for function if implements import in instanceof interface let new null package private protected public return
  static super switch this throw true try typeof var void while with yield`.split(/\s+/),
);

/** A word that can't name a parameter or a function in a module. */
export const isReserved = (name: string): boolean => RESERVED.has(name);

/** A name that needs no quotes as a member. Reserved words are among them. */
export const isIdentifierName = (name: string): boolean =>
  /^[$_\p{ID_Start}][$\u200c\u200d\p{ID_Continue}]*$/u.test(name);

/** `name` where it is free; else `new_` for a reserved word, and `x2`, `x3` or `x1_2` for a name that is taken. */
export function freeName(name: string, isTaken: (name: string) => boolean): string {
  const base = isReserved(name) ? `${name}_` : name;
  let candidate = base;
  for (let count = 2; isTaken(candidate); count++) candidate = `${base}${/\d$/.test(base) ? "_" : ""}${count}`;
  return candidate;
}

/** A member that a well-known symbol names is called `[Symbol.iterator]`. */
export const isSymbol = (name: string): boolean => /^\[Symbol\.\w+\]$/.test(name);

/** A member's name as a declaration writes it: `size`, `"restore-asking"` or `[Symbol.iterator]`. */
export const keyOf = (name: string): string => (isIdentifierName(name) || isSymbol(name) ? name : JSON.stringify(name));
