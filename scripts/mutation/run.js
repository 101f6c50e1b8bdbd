// Makes each unsound edit in turn, and fails unless a test notices it. Arguments select edits by file or by name.
import { spawn } from "node:child_process";
import { availableParallelism } from "node:os";
import { fileURLToPath } from "node:url";
import { edits } from "./edits.js";

const path = (relative) => fileURLToPath(new URL(relative, import.meta.url));
const LONGEST_MILLISECONDS = 120_000;

/** An edit counts as caught only if a test ran and failed. One that breaks the syntax or loops for ever does not. */
function verdict(tests, index) {
  const args = ["run", "--config", path("vitest.config.js"), "--pool=threads", "--bail=1", "--reporter=json", tests];
  const child = spawn(process.execPath, [path("../../node_modules/vitest/vitest.mjs"), ...args], {
    env: { ...process.env, ASY_EDIT: `${index}` },
    stdio: ["ignore", "pipe", "ignore"],
    timeout: LONGEST_MILLISECONDS,
    killSignal: "SIGKILL",
  });
  let output = "";
  child.stdout.on("data", (chunk) => {
    output += chunk;
  });
  const counted = (name) => Number(new RegExp(`"num${name}Tests":(\\d+)`).exec(output)?.[1] ?? 0);
  return new Promise((resolve) =>
    child.on("close", (status) =>
      resolve(counted("Failed") ? "caught" : status === 0 && counted("Passed") ? "survived" : "did not run"),
    ),
  );
}

async function inParallel(items, work) {
  const queue = [...items];
  const worker = async () => {
    while (queue.length) await work(queue.shift());
  };
  await Promise.all(Array.from({ length: availableParallelism() }, worker));
}

const wanted = process.argv.slice(2);
const chosen = edits.filter(
  ({ file, name }) => !wanted.length || wanted.some((word) => `${file} ${name}`.includes(word)),
);

await inParallel(new Set(chosen.map(({ tests }) => tests)), async (tests) => {
  if ((await verdict(tests, -1)) !== "survived") throw new Error(`${tests} does not pass without an edit`);
});

let caught = 0;
await inParallel(chosen, async (edit) => {
  const result = await verdict(edit.tests, edits.indexOf(edit));
  if (result === "caught") caught++;
  else console.log(`${result}: ${edit.file}: ${edit.name}`);
});
console.log(`${caught} of ${chosen.length} edits were caught`);
process.exitCode = caught === chosen.length && caught > 0 ? 0 : 1;
