/** The numbers of a result by name, for the table of a sweep. */
import { discOf, type Enclosure, type Solution } from "@asy/bounds";
import type { Problem } from "@asy/transform";
import { remembered } from "@asy/transform/engine/arithmetic";
import { type Formula, indexed, math, symbol, tex } from "./document.js";
import type { Outcome, Quantity, SweepRow } from "./outcome.js";
import { componentName } from "./problem.js";

const named = ({ text, latex }: Formula, value: Enclosure): Quantity => ({ name: text, latex, value });
const words = (text: string) => tex(text, `\\text{${text}}`);

function valuesNamed(problem: Problem, values: Solution["values"], prefix = tex("")): Quantity[] {
  return values.flatMap(
    ({ x, y }) => y?.map((value, j) => named(math`${prefix}${componentName(problem, j)}(${x})`, value)) ?? [],
  );
}

export function quantitiesOf({ command, result }: Outcome): Quantity[] {
  if (command === "connect")
    return result.matrix.flatMap((row, j) =>
      row.map((value, k) => named(tex(`C_${j + 1}_${k + 1}`, `C_{${j + 1},${k + 1}}`), value)),
    );
  if (command === "solve")
    return result.solutions.flatMap(({ rank, values }) =>
      valuesNamed(result.problem, values, words(`solution ${rank} `)),
    );
  if (command === "eigen") {
    const name = symbol(result.spectralParameter);
    return result.values.flatMap(({ index = 0, guess, lambda }) =>
      lambda ? [named(guess ? math`${name}${words(" near ")}${guess}` : indexed(name, index), lambda)] : [],
    );
  }
  if (command !== "particular") return [];
  const { coefficients = [], oscillation } = result.decomposition ?? {};
  return [
    ...(oscillation
      ? [
          named(tex("phase", "\\text{phase } \\delta"), oscillation.phase),
          named(tex("amplitude", "\\text{amplitude } A"), oscillation.amplitude),
        ]
      : []),
    ...coefficients.map((value, k) => named(indexed("c", k + 1), value)),
    ...valuesNamed(result.problem, result.values),
  ];
}

/** For each name that any row has, its value in every row. */
export function columnsOf(rows: readonly SweepRow[]): { name: string; values: (Enclosure | undefined)[] }[] {
  const columns = new Map<string, (Enclosure | undefined)[]>();
  for (const [at, { quantities }] of rows.entries())
    for (const { name, value } of quantities)
      remembered(columns, name, () => rows.map(() => undefined))[at] = discOf(value);
  return [...columns].map(([name, values]) => ({ name, values }));
}
