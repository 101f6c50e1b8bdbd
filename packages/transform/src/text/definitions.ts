/** Names for parts of an equation. Each is read when it is first used, so they may build on each other in any order. */

import { remembered } from "../arithmetic/remembered.js";
import { type Expression, mentions, substitute, symbol } from "../expression/tree.js";
import { LIMITS, pastLimit } from "../limits.js";
import { prepared, readExpression } from "./parse.js";
import { differentiatedSurely, lastSymbol } from "./roles.js";
import type { Statement } from "./statements.js";
import { closes, errorAt, fullName, is, isLetters, opens, type Token } from "./tokens.js";
import { CONSTANT_NAMES, INFINITE, isKeyword, type Meaning, type Roles, SYNONYMS } from "./vocabulary.js";

/** A definition that has not been read yet. */
export interface Written {
  readonly name: string;
  /** The x of Q(x). */
  readonly argument?: string | undefined;
  readonly body: Statement;
}

const nameOf = (token: Token) => SYNONYMS.get(token.text) ?? fullName(token);

/** `f` or `Q(x)` at the start of some tokens, and the position after it. */
export function headOf(tokens: Statement): (Omit<Written, "body"> & { readonly next: number }) | undefined {
  const [name, open, argument, close] = tokens;
  if (!isLetters(name) || (isKeyword(name.text) && name.text !== "D")) return undefined;
  if (!opens(open) || open.afterTilde) return { name: nameOf(name), next: 1 };
  const isName = isLetters(argument) && !CONSTANT_NAMES.has(nameOf(argument)) && !INFINITE.test(argument.text);
  return isName && closes(close) ? { name: nameOf(name), argument: nameOf(argument), next: 4 } : undefined;
}

/** Absent unless the statement is `f = …` or `Q(x) = …`, and no equation for f. */
export function writtenOf(statement: Statement): Written | undefined {
  const head = headOf(statement);
  const sign = head && statement[head.next];
  if (!head || !(is(sign, "=") || is(sign, ":="))) return undefined;
  const body = statement.slice(head.next + 1);
  if (body.some((token) => is(token, "=")) || body[0].text === "Eq") return undefined;
  const differentiated = differentiatedSurely(prepared(body));
  return differentiated.includes(lastSymbol(statement[0])) ? undefined : { ...head, body };
}

/** The roles are looked up only when a definition is used, and its value is then kept in `values`. */
export function definitionsOf(
  written: ReadonlyMap<string, Written>,
  roles: () => Roles,
  values: Map<string, Expression>,
): Map<string, Meaning> {
  const open: string[] = [];

  const read = ({ name, argument, body }: Written): Expression => {
    if (open.includes(name)) {
      const circle = [...open.slice(open.indexOf(name)), name].join(" → ");
      throw errorAt(body[0], `the definition of ${name} is circular: ${circle}`, "circular");
    }
    if (open.length > LIMITS.definitionDepth) throw pastLimit("the depth of definitions", LIMITS.definitionDepth);
    open.push(name);
    const outer = roles();
    const own = argument ?? outer.variable;
    const inOwn = (e: Expression) => {
      if (own === outer.variable || !own) return e;
      if (mentions(e, own))
        throw errorAt(body[0], `${own} is the argument of ${name}, and a constant in another definition`, "ambiguous");
      return substitute(e, new Map([[outer.variable ?? "", symbol(own)]]));
    };
    const definitions = new Map(
      [...(outer.definitions ?? [])].map(([other, meaning]) => [
        other,
        { ...meaning, value: () => inOwn(meaning.value()) },
      ]),
    );
    const value = readExpression(prepared(body), { ...outer, variable: own, definitions });
    open.pop();
    if (own === outer.variable || !own) return value;
    if (outer.variable && mentions(value, outer.variable))
      throw errorAt(body[0], `${name} is a function of ${own}, but holds ${outer.variable} too`, "ambiguous");
    return substitute(value, new Map([[own, symbol(outer.variable ?? own)]]));
  };
  return new Map(
    [...written].map(([name, own]) => [
      name,
      { isFunction: own.argument !== undefined, value: () => remembered(values, name, () => read(own)) },
    ]),
  );
}
