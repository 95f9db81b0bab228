import { raise } from "../../base/diagnostics/diagnostics.js";
import { readExpression } from "./expression.js";
import type { Cursor } from "./cursor.js";
import type { Clause, Expression, Header } from "../syntax.js";

export const NO_HEADER: Header = { clauses: [], join: undefined, from: undefined };

// k in 0..n, if k != 2, join " & ", from 0
// On a directive, a first clause `0..9` is short for `n in 0..9`.
export function readHeader(cursor: Cursor, on: "directive" | "repeat"): Header {
  const clauses: Clause[] = [];
  let join: Expression | undefined;
  let from: number | undefined;
  let first = true;
  do {
    const start = cursor.next();
    if (cursor.match(/[A-Za-z_]\w*\s+in\b/y)) {
      const variable = cursor.name("a name");
      if (clauses.some((clause) => clause.kind === "in" && clause.variable.name === variable.name)) {
        raise(variable.span, "duplicate-name", variable.name);
      }
      cursor.expect("in");
      clauses.push({ kind: "in", variable, sequence: readExpression(cursor) });
    } else if (cursor.take(/if\b/y)) {
      clauses.push({ kind: "if", test: readExpression(cursor) });
    } else if (cursor.take(/join\b/y)) {
      if (join) raise(cursor.span(start), "duplicate-name", "join");
      join = readExpression(cursor);
    } else if (cursor.take(/from\b(?!\s*\.\.)/y)) {
      if (from !== undefined) raise(cursor.span(start), "duplicate-name", "from");
      from = Number(cursor.take(/[01]\b/y) ?? cursor.expected("`0` or `1`"));
    } else if (first && on === "directive") {
      const sequence = readExpression(cursor);
      clauses.push({ kind: "in", variable: { name: "n", span: sequence.span }, sequence });
    } else cursor.expected('`name in SEQUENCE`, `if CONDITION` or `join "SEPARATOR"`');
    first = false;
  } while (cursor.eat(","));
  return { clauses, join, from };
}
