/** Algorithm 4.1 as a library function. */
import type { Generator } from "@asy/ncalg";
import type { Fraction } from "fraction.js";
import { leastOrder } from "../asymptotic/remainder.js";
import { asData } from "../data.js";
import { InputError } from "../errors.js";
import { Task, type TaskOptions } from "../task.js";
import type { Value } from "../text/problem.js";
import { readOrder, readPositive } from "../text/settings.js";
import { type Definition, scheme } from "./stages.js";

/** What Algorithm 4.1 needs to know. */
export interface RecurrencesOptions extends Pick<TaskOptions, "effort"> {
  /** The orders θ_j of the terms of R. */
  readonly theta: readonly Value[];
  /** The amounts by which ρ⁻¹ d/dx raises the order of a term. The default is θ. */
  readonly shifts?: readonly Value[];
  /** K: the error term is O(x^−K). */
  readonly order: Value;
}

/**
 * The recurrences of repeated diagonalisation, for matrices of any size. In them G_m is the diagonal of S_m,
 * V_1m = S_m − G_m, P_m D − D P_m = V_1m, A_m = (I + P_m)⁻¹, and the W_jm are the parts of ρ⁻¹ P_m′.
 */
export interface Recurrences {
  /** The members of σ below K. There are M − 1 of them. */
  readonly sigma: readonly Fraction[];
  /** The terms of R. Those of order K or more are together called E_1. */
  readonly given: readonly Generator[];
  /** Every T_jm, S_m, V_jm and E_m that is not zero, each after the terms that it uses. */
  readonly definitions: readonly Definition[];
  /** E_M, unless it is zero. */
  readonly error: Generator | undefined;
}

function readOrders(values: readonly Value[], what: string): Fraction[] {
  if (values.length === 0) throw new InputError("option", `at least one ${what} is needed`);
  const orders = values.map((value) => readPositive(value, `each ${what}`)).sort((a, b) => a.compare(b));
  return orders.filter((order, j) => j === 0 || !order.equals(orders[j - 1]));
}

function recurrencesOf(options: RecurrencesOptions): Recurrences {
  const theta = readOrders(options.theta, "theta");
  const order = readOrder(options.order);
  const beyond = theta.filter((s) => s.gte(order));
  const { sigma, given, rest, stages } = scheme({
    theta: theta.filter((s) => s.lt(order)),
    shifts: options.shifts ? readOrders(options.shifts, "shift") : theta,
    order,
    rest: beyond.length ? leastOrder(beyond) : undefined,
  });
  return {
    sigma,
    given: rest ? [...given, rest] : given,
    definitions: stages.flatMap(({ transformation, terms, error }) => [
      ...(transformation?.T ?? []),
      ...terms,
      ...(error ? [error] : []),
    ]),
    error: stages.length ? stages[stages.length - 1].error?.name : rest,
  };
}

/** Algorithm 4.1: writes each S_m and the error term E_M through earlier named terms. */
export function recurrences(options: RecurrencesOptions): Recurrences {
  return asData(new Task(options).run(() => recurrencesOf(options)));
}
