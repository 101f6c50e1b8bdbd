/** `--set k=A..B`: one command for each value of a parameter. */
import { listValues } from "@asy/bounds";
import { AsyError, InputError, printExpression, UnprovenError } from "@asy/transform";
import { readName, readProblemWith } from "@asy/transform/engine/expression";
import { jsonFields } from "../report/json.js";
import type { SweepResult, SweepRow } from "../report/outcome.js";
import { quantitiesOf } from "../report/quantities.js";
import { type Action, deadlineOf, effortUntil } from "./action.js";
import { count, parameters, values } from "./options.js";
import { runSweep } from "./sweep.js";
import { type ParameterJob, packDisc, packFailure, unpackFailure } from "./sweep-messages.js";
import { SWEEPABLE } from "./sweepable.js";

export async function sweptRow(
  { of, source, flags, name, values, deadline }: ParameterJob,
  index: number,
  signal?: AbortSignal,
): Promise<SweepRow> {
  const parameter = values[index];
  const effort = effortUntil(deadline);
  try {
    const { outcome, failure } = await SWEEPABLE[of](
      { ...flags, set: [...(flags.set ?? []), `${name}=${parameter}`] },
      source,
      { effort, signal },
    );
    const quantities = quantitiesOf(outcome).map((quantity) => ({ ...quantity, value: packDisc(quantity.value) }));
    return {
      parameter,
      quantities,
      fields: JSON.parse(JSON.stringify(jsonFields(outcome))),
      failure: packFailure(failure),
    };
  } catch (error) {
    if (!(error instanceof AsyError) || error.code === "option") throw error;
    return { parameter, quantities: [], fields: {}, failure: packFailure(error) };
  }
}

/** The action, once, or for each value if a parameter is set to a range. */
export const sweeping =
  (of: SweepResult["of"]): Action =>
  async (flags, { source, task }) => {
    const ranges = Object.entries(parameters(flags)).filter(([, value]) => value.includes(".."));
    if (ranges.length === 0) {
      if (flags.threads) throw new InputError("option", "--threads goes with a range, as in --set k=1..5");
      if (of === "connect" && (flags.steps ?? flags.plot))
        throw new InputError("option", "--steps and --plot go with a range, as in --set k=1..5");
      return SWEEPABLE[of](flags, source, task);
    }
    if (ranges.length > 1 || flags.at?.includes(".."))
      throw new InputError("option", "only one range can be swept at a time");
    const [[key, range]] = ranges;
    const list = listValues(values(range, `--set ${key}=`, flags)).map((value) => printExpression(value));
    const { steps: _steps, plot: _plot, ...others } = flags;
    const set = Object.entries(parameters(flags)).flatMap(([other, value]) =>
      other === key ? [] : [`${other}=${value}`],
    );
    const job = {
      of,
      source,
      name: key.trim(),
      values: list,
      flags: { ...others, set },
      deadline: deadlineOf(task),
    };
    const first = readProblemWith(
      source,
      { where: flags.where, parameters: { ...parameters(job.flags), [key]: list[0] } },
      [flags.on ?? flags.between ?? ""],
    );
    const problem = { ...first, parameters: new Map([...first.parameters].filter(([name]) => name !== readName(key))) };
    let done = 0;
    const rows = await runSweep<SweepRow, SweepRow>(
      { count: list.length, value: (index) => sweptRow(job, index, task.signal), unpack: (row) => row },
      { parameter: job },
      count(flags.threads, "--threads"),
      task.signal,
      () => task.onProgress?.({ stage: "sweeping", fraction: ++done / list.length }),
    );
    const failures = rows.flatMap(({ failure, parameter }) => (failure ? [{ ...failure, parameter }] : []));
    if (rows.every(({ quantities, failure }) => quantities.length === 0 && failure?.code === failures[0].code))
      throw unpackFailure(failures[0]);
    const message = `${failures.length} of ${rows.length} values of ${job.name} failed, first ${failures[0]?.parameter}: ${failures[0]?.message}`;
    return {
      outcome: { command: "sweep", result: { problem, of, name: job.name, rows } },
      failure: failures.length ? new UnprovenError("sweep", message) : undefined,
    };
  };
