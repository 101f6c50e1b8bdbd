/** The report of bound. */
import type { BoundResult } from "@asy/bounds";
import { type Block, display, heading, math, prose, tex } from "./document.js";
import { endBlocks, smallOf } from "./end.js";
import { localOf } from "./expressions.js";
import { AT_LEAST, AT_MOST } from "./notation.js";
import { numberFormula } from "./numbers.js";
import { problemBlocks } from "./problem.js";
import { reductionBlocks } from "./reduction-blocks.js";

export function boundBlocks(result: BoundResult): Block[] {
  const { problem, end, order, errorOrder } = result;
  const norm = tex("‖E_M‖", "\\|E_M\\|");
  return [
    ...problemBlocks(problem),
    ...endBlocks(problem, end),
    heading(result.method === "paper" ? "Bound, by Algorithm 4.3" : "Sharp bound"),
    prose(
      "With ",
      math`K = ${order}`,
      ", for all ",
      end.point
        ? math`0 < ${localOf(end)} ${AT_MOST} ${result.from}`
        : math`${localOf(end)} ${AT_LEAST} ${result.from}`,
      ", in the largest-entry norm:",
    ),
    display(math`${norm} ${AT_MOST} ${numberFormula(result.bound)}`),
    display(math`${norm} ${AT_MOST} c_M ${smallOf(end, errorOrder)}`),
    display(math`c_M = ${numberFormula(result.constant)}`),
    ...(problem.functions.size ? [prose("This holds for every function with the given rule and ranges.")] : []),
    ...reductionBlocks(result),
  ];
}
