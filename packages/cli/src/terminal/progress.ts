/** One line of progress on a terminal, which is gone when the work ends. */
import type { Progress } from "@asy/transform";
import type { Output } from "./streams.js";

const QUIET_MILLISECONDS = 500;
const REDRAW_MILLISECONDS = 100;
const CLEAR = "\r\u001b[K";

export function progressLine(stderr: Output): { show(progress: Progress): void; clear(): void } {
  let due = Date.now() + QUIET_MILLISECONDS;
  let shown = false;
  return {
    show({ stage, fraction }) {
      if (!stderr.isTTY || Date.now() < due) return;
      stderr.write(`${CLEAR}${stage}… ${Math.floor(100 * fraction)}%`);
      [due, shown] = [Date.now() + REDRAW_MILLISECONDS, true];
    },
    clear() {
      if (shown) stderr.write(CLEAR);
      shown = false;
    },
  };
}
