import { spawn } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, readdirSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { expect, test } from "vitest";

const bin = fileURLToPath(new URL("../bin/asy.js", import.meta.url));
const SWEEP = [
  "weyl",
  "-y'' + x^2 y = lambda y",
  "--lambda=i..9+i",
  "--steps",
  "20000",
  "--endpoint",
  "0",
  "--format",
  "csv",
];

/** Starts a long sweep, acts once its first output has come, and waits for its end. */
async function disturbed(act) {
  const child = spawn(process.execPath, [bin, ...SWEEP]);
  let stderr = "";
  child.stderr.on("data", (chunk) => (stderr += chunk));
  await once(child.stdout, "data");
  act(child);
  const [status, signal] = await once(child, "close");
  return { status, signal, stderr };
}

test("a closed pipe ends the work quietly", async () => {
  expect(await disturbed((child) => child.stdout.destroy())).toEqual({ status: 0, signal: null, stderr: "" });
});

test("so does Ctrl-C", async () => {
  expect(await disturbed((child) => child.kill("SIGINT"))).toEqual({ status: null, signal: "SIGINT", stderr: "" });
});

test.each(["csv", "text"])("a plot is written even if the reader of the %s has gone", async (format) => {
  const folder = mkdtempSync(join(tmpdir(), "asy-"));
  const args = [...SWEEP.with(4, "12").with(-1, format), "--plot", join(folder, "m.svg")];
  const child = spawn(process.execPath, [bin, ...args]);
  child.stdout.destroy();
  const [status] = await once(child, "close");
  const files = readdirSync(folder);
  rmSync(folder, { recursive: true });
  expect([status, files]).toEqual([0, ["m.svg"]]);
});
