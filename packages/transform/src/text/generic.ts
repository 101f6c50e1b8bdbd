/** Generic functions: an f that is known only by a rule for one derivative and by ranges. */
import { InputError } from "../errors.js";
import { type Expression, nodes } from "../expression/tree.js";
import type { JsonValue } from "./json.js";
import { readExpression, readSides, tokensOf } from "./parse.js";
import type { Roles } from "./vocabulary.js";

/** What is known of a real, bounded function f with bounded derivatives. */
export interface GenericFunction {
  /** One derivative of f in terms of lower ones. */
  readonly rule?: { readonly derivative: number; readonly value: Expression };
  /** The least and the greatest value of a derivative, by its order. */
  readonly ranges: ReadonlyMap<number, readonly [Expression, Expression]>;
}

function orderOf(e: Expression, name: string, example: string): number {
  if (e.kind === "function" && e.name === name) return e.derivative;
  throw new InputError("json", `expected a derivative of ${name}, as in ${example}`);
}

function readRule(text: string, name: string, roles: Roles): GenericFunction["rule"] {
  const example = `${name}'' = 2 - ${name}`;
  const [left, value] = readSides(tokensOf(text), roles);
  const derivative = orderOf(left, name, example);
  const used = nodes(value).filter((node) => node.kind === "function");
  const variables = nodes(value).filter((node) => node.kind === "symbol" && node.name === roles.variable);
  const lower = used.every((f) => f.argument.kind === "symbol" && (f.name !== name || f.derivative < derivative));
  if (derivative > 0 && lower && variables.length === used.length) return { derivative, value };
  throw new InputError("json", `a rule gives a derivative by lower ones, without ${roles.variable}, as in ${example}`);
}

export function readFunction(
  name: string,
  json: JsonValue,
  roles: Roles,
  readConstant: (text: string) => Expression,
): GenericFunction {
  const members = json.members(["rule", "ranges"]);
  const ranges = [...(members.get("ranges")?.members() ?? [])].map(([key, range]) => {
    const [low, high] = range.items(2).map((end) => end.read(readConstant));
    return [orderOf(readExpression(tokensOf(key), roles), name, `"${name}'": [-1, 1]`), [low, high]] as const;
  });
  return { rule: members.get("rule")?.read((text) => readRule(text, name, roles)), ranges: new Map(ranges) };
}
