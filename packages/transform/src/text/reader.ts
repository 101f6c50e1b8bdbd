/** What the parts of the grammar need of the whole. */
import type { Expression } from "../expression/tree.js";
import type { Cursor } from "./cursor.js";
import { is, opens, type Token } from "./tokens.js";
import type { Roles } from "./vocabulary.js";

export interface Reader {
  readonly cursor: Cursor;
  readonly roles: Roles;
  /** With an operand, the sum or the product is an operator, and each of its terms acts on that. */
  sum(operand?: Expression): Expression;
  product(operand?: Expression): Expression;
  primary(): Expression;
  /** `e` at the argument in the next bracket. */
  taken(e: Expression): Expression;
  holdsUnknown(e: Expression): boolean;
}

export const startsFactor = (token: Token) =>
  token.type === "operator" ? opens(token) || is(token, "frac") : token.type !== "end";
