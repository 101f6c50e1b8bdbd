/** Long work: its progress, its time limit, and the form in which its result is handed over. Unstable. */
export { asData } from "../data.js";
export {
  countedSeconds,
  immediately,
  isRefusal,
  OutOfTimeError,
  perform,
  Task,
  tick,
  untimed,
  type Work,
  within,
} from "../task.js";
