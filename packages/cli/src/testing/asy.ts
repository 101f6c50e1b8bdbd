/** Runs the built command in this process. A sweep's threads load compiled files, so the tests use those too. */
import { run } from "../../dist/index.js";

export async function asy(args, { stdin = "", isTTY = false, signal } = {}) {
  const output = { stdout: "", stderr: "" };
  const stream = (name) => ({ isTTY, write: (text) => (output[name] += text) });
  const status = await run(args, { stdin: [stdin], stdout: stream("stdout"), stderr: stream("stderr"), signal });
  return { status, ...output };
}

export const json = async (...args) => JSON.parse((await asy([...args, "--format", "json"])).stdout);
