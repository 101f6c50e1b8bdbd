/** The `asy` command line, as a function. */
export { run } from "./run.js";
export type { Output, RunOptions } from "./terminal/streams.js";
