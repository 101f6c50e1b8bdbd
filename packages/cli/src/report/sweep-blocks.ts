/** The report of a sweep of a parameter. */
import { discOf } from "@asy/bounds";
import { parseExpression } from "@asy/transform";
import { readName } from "@asy/transform/engine/expression";
import { type Block, display, math, prose, symbol, tex } from "./document.js";
import { enclosureFormula } from "./numbers.js";
import type { SweepResult, SweepRow } from "./outcome.js";
import { problemBlocks } from "./problem.js";

function rowBlocks(swept: string, { parameter, quantities, failure }: SweepRow): Block[] {
  const { latex } = math`${symbol(readName(swept))} = ${parseExpression(parameter)}`;
  return [
    { kind: "heading", text: `${swept} = ${parameter}`, latex },
    ...quantities.map((each) => display(math`${tex(each.name, each.latex)} = ${enclosureFormula(discOf(each.value))}`)),
    ...(failure ? [prose(`${failure.message}.`)] : []),
  ];
}

export const sweepBlocks = ({ problem, of, name, rows }: SweepResult): Block[] => [
  ...problemBlocks(problem, of !== "connect"),
  ...rows.flatMap((row) => rowBlocks(name, row)),
];
