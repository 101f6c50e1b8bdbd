/** Results as data: every part of one works with `JSON.stringify`, and its expressions print as text. */
import { Fraction } from "fraction.js";
import { printExpression } from "./expression/print.js";
import { children, type Expression } from "./expression/tree.js";

// These methods are not enumerable and sit on each object itself, so objects compare and copy as plain ones do,
// and the prototypes of other libraries stay as they are.
const method = <This>(value: (this: This) => unknown): PropertyDescriptor => ({ value, configurable: true });

const TEXT = method<Expression>(function () {
  return printExpression(this);
});
const RATIO = method<Fraction>(function () {
  return this.toFraction();
});
const ENTRIES = method<Map<string, unknown>>(function () {
  return Object.fromEntries(this);
});

const KINDS = new Set(["number", "constant", "symbol", "sum", "product", "power", "call", "function"]);
const isExpression = (value: object): value is Expression => "kind" in value && KINDS.has(value.kind as string);

/** The terms of a longer sum are left to `printExpression`: there can be millions of them in one result. */
const MOST_PRINTABLE_TERMS = 12;

function visit(value: unknown): void {
  if (typeof value !== "object" || value === null || "toJSON" in value || !Object.isExtensible(value)) return;
  if (value instanceof Fraction) Object.defineProperty(value, "toJSON", RATIO);
  else if (value instanceof Map) Object.defineProperty(value, "toJSON", ENTRIES).forEach(visit);
  else if (isExpression(value)) {
    Object.defineProperty(value, "toJSON", TEXT);
    Object.defineProperty(value, "toString", TEXT);
    if (value.kind === "number") visit(value.value);
    else if (value.kind !== "sum" || value.terms.length <= MOST_PRINTABLE_TERMS) children(value).forEach(visit);
  } else Object.values(value).forEach(visit);
}

/** Returns its argument. In JSON, its expressions and fractions are then exact text, and its maps are objects. */
export function asData<T>(result: T): T {
  visit(result);
  return result;
}
