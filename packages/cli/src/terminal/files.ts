/** Reading a problem from wherever it is, and writing a plot whole or not at all. */
import { accessSync, constants, createReadStream, renameSync, rmSync, statSync, writeFileSync } from "node:fs";
import { dirname } from "node:path";
import { InputError, LIMITS } from "@asy/transform";

const REASONS: Record<string, string> = {
  ENOENT: "there is no such file or folder",
  EACCES: "permission is denied",
  EISDIR: "it is a folder",
  ENOTDIR: "a part of its path is not a folder",
  ENOSPC: "the disk is full",
};

function fileError(action: string, path: string, error: unknown): InputError {
  if (error instanceof InputError) return error;
  const { code = "", message } = error as NodeJS.ErrnoException;
  return new InputError("file", `cannot ${action} ${path}: ${REASONS[code] ?? message}`);
}

async function readAll(stream: AsyncIterable<Uint8Array | string>): Promise<Uint8Array> {
  const chunks: Buffer[] = [];
  let size = 0;
  for await (const chunk of stream) {
    chunks.push(Buffer.from(chunk));
    size += chunk.length;
    if (size > 4 * LIMITS.fileLength)
      throw new InputError("limit", `the length of the problem is past the limit of ${LIMITS.fileLength}`);
  }
  return Buffer.concat(chunks);
}

function exists(path: string): boolean {
  try {
    return statSync(path, { throwIfNoEntry: false }) !== undefined;
  } catch {
    return false;
  }
}

/** PROBLEM is `-`, a file, or the equation itself. */
export async function problemSource(
  argument: string,
  stdin: () => AsyncIterable<Uint8Array | string>,
): Promise<string | Uint8Array> {
  if (argument === "-") return readAll(stdin());
  const looksLikePath = /^[^'=()^]*\.[A-Za-z]{1,5}$|^\.{0,2}\//.test(argument) && !/^\/[/*]/.test(argument);
  if (!looksLikePath && !exists(argument)) return argument;
  return readAll(createReadStream(argument)).catch((error) => {
    throw fileError("read", argument, error);
  });
}

/** Called before the work, so that a wrong path costs no time. */
export function checkPlotPath(path: string): void {
  if (!/\.svg$/i.test(path))
    throw new InputError("option", `plots are SVG, so the name after --plot must end in .svg, and ${path} does not`);
  try {
    accessSync(dirname(path), constants.W_OK);
  } catch (error) {
    throw fileError("write", path, error);
  }
}

export function writeWhole(path: string, text: string): void {
  const draft = `${path}.${process.pid}.tmp`;
  try {
    writeFileSync(draft, text, { flag: "wx" });
    renameSync(draft, path);
  } catch (error) {
    if (exists(draft)) rmSync(draft);
    throw fileError("write", path, error);
  }
}
