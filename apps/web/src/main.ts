/** Connects the form, the worker and the results. */
import "katex/dist/katex.min.css";
import "./style.css";
import { element, find } from "./dom.js";
import { EXAMPLES } from "./examples.js";
import { clearErrors, form, problemField, readState, showError, updateFields, writeState } from "./form.js";
import type { Message } from "./messages.js";
import { chartElement } from "./plot.js";
import { reportElements } from "./report.js";
import { fromHash, type State, toHash } from "./state.js";

const report = find("#report", HTMLDivElement);
const plots = find("#plots", HTMLDivElement);
const status = find("#status", HTMLParagraphElement);
const progress = find("#progress", HTMLProgressElement);
const cancel = find("#cancel", HTMLButtonElement);
const examples = find("#examples", HTMLSelectElement);
const copied = find("#copied", HTMLSpanElement);
const copyButtons = [...document.querySelectorAll<HTMLButtonElement>("[data-copy]")];

const copies = new Map<string | undefined, string>();
let worker: Worker | undefined;
/** The last state whose equation was the user's own. */
let draft: State | undefined;

const WIDEST_CHART = 720;

function offerCopies(): void {
  for (const button of copyButtons) button.disabled = !copies.has(button.dataset.copy);
}

function stop(text: string): void {
  worker?.terminate();
  worker = undefined;
  if (document.activeElement === cancel) find("#run", HTMLButtonElement).focus();
  [progress.hidden, cancel.disabled, status.textContent] = [true, true, text];
}

function receive(message: Message): void {
  switch (message.kind) {
    case "progress":
      [progress.value, status.textContent] = [message.progress.fraction, `${message.progress.stage}…`];
      break;
    case "report":
      report.replaceChildren(...reportElements(message.blocks));
      break;
    case "copy":
      copies.set(message.format, message.text);
      offerCopies();
      break;
    case "charts":
      plots.append(...message.charts.map((chart) => chartElement(chart, Math.min(WIDEST_CHART, plots.clientWidth))));
      break;
    case "note":
      plots.append(element("p", "hint", message.text));
      break;
    case "error":
      showError(message.target, message.text, message.place);
      break;
    case "done":
      stop(report.childElementCount ? "Done." : "");
  }
}

function start(): void {
  stop("Starting…");
  updateFields();
  clearErrors();
  const state = readState();
  history.replaceState(null, "", toHash(state));
  examples.value = EXAMPLES.find((example) => toHash(example.state) === toHash(state))?.name ?? "";
  copied.textContent = "";
  report.replaceChildren();
  plots.replaceChildren();
  copies.clear();
  copies.set("link", location.href);
  offerCopies();
  [progress.hidden, progress.value, cancel.disabled] = [false, 0, false];
  worker = new Worker(new URL("./worker.ts", import.meta.url), { type: "module" });
  worker.addEventListener("message", ({ data }) => receive(data));
  worker.addEventListener("error", () =>
    stop("The worker could not run. The page must be served over HTTP, not opened as a file."),
  );
  worker.postMessage(state);
}

function load(state: State): void {
  writeState(state);
  start();
}

const open = () => load(fromHash(location.hash) ?? EXAMPLES[0].state);

/** What was typed stays in the browser's history, and under "Your own". */
function choose(): void {
  const typed = readState();
  if (!EXAMPLES.some(({ state }) => state.fields.problem === typed.fields.problem)) draft = typed;
  const chosen = EXAMPLES.find(({ name }) => name === examples.value)?.state ?? draft;
  if (!chosen) return;
  history.replaceState(null, "", toHash(typed));
  history.pushState(null, "", toHash(chosen));
  load(chosen);
}

examples.append(new Option("Your own", ""), ...EXAMPLES.map(({ name }) => new Option(name, name)));
form.addEventListener("submit", (event) => {
  event.preventDefault();
  start();
});
form.addEventListener("keydown", (event) => {
  if (event.key === "Escape" && worker) stop("Cancelled.");
  if (event.key !== "Enter" || event.shiftKey || event.isComposing || event.target !== problemField) return;
  event.preventDefault();
  start();
});
cancel.addEventListener("click", () => stop("Cancelled."));
for (const field of form.querySelectorAll("[name=problem], [name=where], [name=spectral]"))
  field.addEventListener("input", () => updateFields());
examples.addEventListener("change", choose);
for (const choice of form.querySelectorAll(".views, [name=by]")) choice.addEventListener("change", start);
for (const button of copyButtons) {
  button.addEventListener("click", async () => {
    try {
      await navigator.clipboard.writeText(copies.get(button.dataset.copy) ?? "");
      copied.textContent = "Copied.";
    } catch {
      copied.textContent = "The browser did not allow copying.";
    }
  });
}
window.addEventListener("hashchange", open);
open();
