/** The numbers of a result by name, for the table of a sweep. */

import { discOf, type Enclosure, type Solution } from "@asy/bounds";
import { type Problem, printExpression } from "@asy/transform";
import { remembered } from "@asy/transform/engine/arithmetic";
import { type Block, heading, prose } from "./document.js";
import { enclosureFormula } from "./numbers.js";
import type { Outcome, Quantity, SweepResult, SweepRow } from "./outcome.js";
import { componentName, problemBlocks } from "./problem.js";

function valuesNamed(problem: Problem, values: Solution["values"], prefix = ""): Quantity[] {
  return values.flatMap(
    ({ x, y }) =>
      y?.map((value, j) => ({ name: `${prefix}${componentName(problem, j).text}(${printExpression(x)})`, value })) ??
      [],
  );
}

export function quantitiesOf({ command, result }: Outcome): Quantity[] {
  if (command === "connect")
    return result.matrix.flatMap((row, j) => row.map((value, k) => ({ name: `C_${j + 1}_${k + 1}`, value })));
  if (command === "solve")
    return result.solutions.flatMap(({ rank, values }) => valuesNamed(result.problem, values, `solution ${rank} `));
  if (command === "eigen")
    return result.values.flatMap(({ index, guess, lambda }) =>
      lambda
        ? [
            {
              name: `${result.spectralParameter}${guess ? ` near ${printExpression(guess)}` : `_${index}`}`,
              value: lambda,
            },
          ]
        : [],
    );
  if (command !== "particular") return [];
  const { coefficients = [], oscillation } = result.decomposition ?? {};
  return [
    ...(oscillation ? (["phase", "amplitude"] as const).map((name) => ({ name, value: oscillation[name] })) : []),
    ...coefficients.map((value, k) => ({ name: `c_${k + 1}`, value })),
    ...valuesNamed(result.problem, result.values),
  ];
}

/** For each name that any row has, its value in every row. */
export function columnsOf(rows: readonly SweepRow[]): Quantity<(Enclosure | undefined)[]>[] {
  const columns = new Map<string, (Enclosure | undefined)[]>();
  for (const [at, { quantities }] of rows.entries())
    for (const { name, value } of quantities)
      remembered(columns, name, () => rows.map(() => undefined))[at] = discOf(value);
  return [...columns].map(([name, value]) => ({ name, value }));
}

export function sweepBlocks({ problem, of, name, rows }: SweepResult): Block[] {
  return [
    ...problemBlocks(problem, of !== "connect"),
    ...rows.flatMap(({ parameter, quantities, failure }) => [
      heading(`${name} = ${parameter}`),
      ...quantities.map((quantity) => prose(`${quantity.name} = `, enclosureFormula(discOf(quantity.value)))),
      ...(failure ? [prose(`${failure.message}.`)] : []),
    ]),
  ];
}
