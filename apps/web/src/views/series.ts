/** The exact part of the solutions, which needs no points and no values of the parameters. */
import { type Block, outline, render } from "@asy/cli/report";
import { AsyError, type EndOptions, expand, type SeriesResult, series } from "@asy/transform";
import { readPositive } from "@asy/transform/engine/expression";
import type { Job } from "../job.js";
import { sectionsOf } from "../sections.js";

const EXPANSION_ORDER = 6;

/** The series as one section, for a report that has the problem already. */
export function seriesSection(result: SeriesResult): Block[] {
  const blocks = outline({ command: "series", result });
  return [
    { kind: "heading", text: "Series at the end" },
    ...sectionsOf(blocks)
      .filter(({ heading }) => heading.role === "solution")
      .flatMap(({ heading, blocks: own }): Block[] => [{ kind: "prose", parts: [heading.text] }, ...own]),
    ...blocks.filter((block) => block.kind === "prose" && block.role === "root"),
  ];
}

/** Shows the series and offers them as SymPy. With periodic factors there are none, and SymPy gets the transformations. */
export async function showSeries(job: Job, end: EndOptions): Promise<SeriesResult | AsyError> {
  const { problem, through } = job.fields;
  job.read("through", (text) => readPositive(text, "the order"));
  const options = { ...job.options, ...end };
  const caught = (error: unknown) => {
    if (error instanceof AsyError) return error;
    throw error;
  };
  const result = await series(problem, { ...options, through }).catch(caught);
  if (!(result instanceof AsyError)) {
    job.report({ command: "series", result });
    job.post({ kind: "copy", format: "sympy", text: render({ command: "series", result }, "sympy") });
  } else if (result.code === "periodic") {
    const expansion = await expand(problem, { ...options, order: EXPANSION_ORDER }).catch(caught);
    if (!(expansion instanceof AsyError))
      job.post({
        kind: "copy",
        format: "sympy",
        text: render({ command: "expand", result: { ...expansion, values: [] } }, "sympy"),
      });
  }
  return result;
}
