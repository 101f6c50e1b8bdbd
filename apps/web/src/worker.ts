/** The Web Worker. The page cancels work by ending it. */
import { compute } from "./compute.js";
import type { State } from "./state.js";

self.addEventListener("message", ({ data }: MessageEvent<State>) =>
  compute(data, (message) => self.postMessage(message)),
);
