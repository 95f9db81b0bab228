import { raise } from "./diagnostics.js";
import { readExpression } from "./expression.js";
import type { Reader } from "./reader.js";
import type { Clause, Expression, Header } from "./syntax.js";

export const NO_HEADER: Header = { clauses: [], join: undefined, from: undefined };

// k in 0..n, if k != 2, join " & ", from 0
// On a directive, a first clause `0..9` is short for `n in 0..9`.
export function readHeader(reader: Reader, on: "directive" | "repeat"): Header {
  const clauses: Clause[] = [];
  let join: Expression | undefined;
  let from: number | undefined;
  let first = true;
  do {
    const start = reader.next();
    if (reader.match(/[A-Za-z_]\w*\s+in\b/y)) {
      const variable = reader.name("a name");
      if (clauses.some((clause) => clause.kind === "in" && clause.variable.name === variable.name)) {
        raise(variable.span, "duplicate-name", variable.name);
      }
      reader.expect("in");
      clauses.push({ kind: "in", variable, sequence: readExpression(reader) });
    } else if (reader.take(/if\b/y)) {
      clauses.push({ kind: "if", test: readExpression(reader) });
    } else if (reader.take(/join\b/y)) {
      if (join) raise(reader.span(start), "duplicate-name", "join");
      join = readExpression(reader);
    } else if (reader.take(/from\b(?!\s*\.\.)/y)) {
      if (from !== undefined) raise(reader.span(start), "duplicate-name", "from");
      from = Number(reader.take(/[01]\b/y) ?? reader.expected("`0` or `1`"));
    } else if (first && on === "directive") {
      const sequence = readExpression(reader);
      clauses.push({ kind: "in", variable: { name: "n", span: sequence.span }, sequence });
    } else reader.expected('`name in SEQUENCE`, `if CONDITION` or `join "SEPARATOR"`');
    first = false;
  } while (reader.eat(","));
  return { clauses, join, from };
}
