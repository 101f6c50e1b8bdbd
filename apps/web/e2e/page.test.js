// Drives the built page in Chromium, which is found through $CHROMIUM or on the PATH.
import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import { fileURLToPath } from "node:url";
import { chromium } from "playwright-core";
import { preview } from "vite";
import { afterAll, afterEach, beforeAll, beforeEach, expect, test, vi } from "vitest";
import { EXAMPLES } from "../src/examples.ts";
import { toHash } from "../src/state.ts";

vi.setConfig({ testTimeout: 120_000, hookTimeout: 60_000 });

const candidates = process.env.PATH.split(delimiter).flatMap((folder) =>
  ["chromium", "chromium-browser", "google-chrome"].map((name) => join(folder, name)),
);
const executablePath = process.env.CHROMIUM ?? candidates.find(existsSync);
let server, browser, url, page, problems;

beforeAll(async () => {
  server = await preview({
    root: fileURLToPath(new URL("..", import.meta.url)),
    preview: { port: 0, host: "127.0.0.1" },
  });
  url = server.resolvedUrls.local[0];
  browser = await chromium.launch({ executablePath, args: ["--disable-gpu", "--disable-quic"] });
});
afterAll(async () => {
  await browser?.close();
  await server?.close();
});
beforeEach(async () => {
  const context = await browser.newContext({ permissions: ["clipboard-read", "clipboard-write"] });
  page = await context.newPage();
  problems = [];
  page.on("pageerror", (error) => problems.push(error.message));
  page.on("console", (message) => message.type() === "error" && problems.push(message.text()));
  page.on(
    "request",
    (request) => request.url().startsWith(url) || request.url().startsWith("data:") || problems.push(request.url()),
  );
});
afterEach(async () => {
  await page.context().close();
  expect(problems).toEqual([]);
});

const done = () => page.locator("#progress").waitFor({ state: "hidden", timeout: 100_000 });
const formulas = async () => (await page.locator("#report annotation").allTextContents()).join("\n");

async function visit(hash = "") {
  await page.goto(url + hash);
  await done();
}

async function enter(equation) {
  await page.getByLabel("Equation").fill(equation);
  await page.keyboard.press("Enter");
}

async function copied(name) {
  await page.getByRole("button", { name }).click();
  return page.evaluate(() => navigator.clipboard.readText());
}

test("opens on Airy's equation, with proven values and three plots", async () => {
  await visit();
  // 2√π Ai(0)
  expect(await formulas()).toContain("1.25854168258590545351");
  expect(await page.locator("figcaption").allTextContents()).toEqual([
    "Solution 1",
    "Solution 2",
    "Error bound against order",
  ]);
});

test.each(EXAMPLES)("the example $name runs from its link", async ({ name, state }) => {
  await visit(toHash(state));
  expect(await page.locator("#examples").inputValue()).toBe(name);
  expect(await page.locator("#error, .katex-error").allTextContents()).toEqual([""]);
  expect(await page.locator("#plots").textContent()).not.toMatch(/No plot|No SymPy|failed/);
  expect(await page.locator("figure svg").count()).toBeGreaterThan(1);
});

test("asks for parameters, works by keyboard, and restores the problem from its link", async () => {
  await visit();
  await enter("y'' = (x + a) y");
  await done();
  expect(await page.getByRole("alert").textContent()).toContain("a has no value");
  await page.keyboard.press("Tab");
  await page.keyboard.type("1/2");
  await page.keyboard.press("Enter");
  await done();
  const before = await formulas();
  const link = await copied("Copy link");
  await page.goto("about:blank");
  await visit(new URL(link).hash);
  expect(await page.getByLabel("a", { exact: true }).inputValue()).toBe("1/2");
  expect(await formulas()).toBe(before);
});

test("copies LaTeX, SymPy and JSON", async () => {
  await visit();
  expect(await copied("Copy LaTeX")).toContain("\\begin{document}");
  expect(await copied("Copy SymPy")).toContain("5/(48*x**(Rational(3, 2)))");
  expect(JSON.parse(await copied("Copy JSON")).solutions).toHaveLength(2);
});

test("marks an error at its place, and keeps typed markup as text", async () => {
  await visit();
  await enter("y'' = <img src=x onerror=alert(1)> y");
  await done();
  expect(await page.locator("#error mark").textContent()).toBe("<");
  expect(await page.locator("#error pre").textContent()).toContain("<img src=x onerror=alert(1)>");
  expect(await page.locator("img").count()).toBe(0);
  expect(await page.getByLabel("Equation").evaluate((field) => [field.selectionStart, field.ariaInvalid])).toEqual([
    6,
    "true",
  ]);
});

test("shows progress, and cancels", async () => {
  await visit();
  await page.getByLabel("Digits").fill("3000");
  await page.keyboard.press("Enter");
  await page
    .getByRole("status")
    .filter({ hasText: /expanding|carrying/ })
    .waitFor();
  await page.getByRole("button", { name: "Cancel" }).click();
  expect(await page.getByRole("status").textContent()).toBe("Cancelled.");
  expect(await page.locator("#progress").isHidden()).toBe(true);
});

test("switches to the spectral density", async () => {
  await visit();
  await page.getByLabel("Spectral density").check();
  await done();
  expect(await page.locator("figcaption").first().textContent()).toBe("Spectral density");
});

test("fits a phone", async () => {
  await page.setViewportSize({ width: 360, height: 740 });
  await visit();
  expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(360);
});
