/** One line of progress on a terminal, which is gone when the work ends, and one word of warning if the work is long. */

import type { Progress } from "@asy/transform";
import type { Output } from "./streams.js";

const QUIET_MILLISECONDS = 500;
const REDRAW_MILLISECONDS = 100;
const CLEAR = "\r\u001b[K";
/** Work that is expected to need longer than this says so, in a log file too. */
const LONG_SECONDS = 15;

function duration(seconds: number): string {
  const [size, unit] = seconds < 90 ? [1, "seconds"] : seconds < 5400 ? [60, "minutes"] : [3600, "hours"];
  return `${Number((seconds / size).toPrecision(1))} ${unit}`;
}

export function progressLine(stderr: Output): { show(progress: Progress): void; clear(): void } {
  let due = Date.now() + QUIET_MILLISECONDS;
  let [shown, warned] = [false, false];
  const clear = () => {
    if (shown) stderr.write(CLEAR);
    shown = false;
  };
  return {
    show({ stage, fraction, remaining = 0 }) {
      if (!warned && remaining > LONG_SECONDS) {
        clear();
        stderr.write(
          `asy: at its pace so far, ${stage} needs roughly ${duration(remaining)} more; --effort SECONDS sets a limit\n`,
        );
        warned = true;
      }
      if (!stderr.isTTY || Date.now() < due) return;
      stderr.write(`${CLEAR}${stage}… ${Math.floor(100 * fraction)}%`);
      [due, shown] = [Date.now() + REDRAW_MILLISECONDS, true];
    },
    clear,
  };
}
