/** Connects the form, the worker and the results. */
import "katex/dist/katex.min.css";
import "./style.css";
import { element, find } from "./dom.js";
import { EXAMPLES } from "./examples.js";
import { clearError, form, problemField, readState, showError, updateFields, writeState } from "./form.js";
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
const copyButtons = [...document.querySelectorAll<HTMLButtonElement>("[data-copy]")];

const copies = new Map<string | undefined, string>();
let worker: Worker | undefined;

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
      plots.append(...message.charts.map((chart) => chartElement(chart, Math.min(720, plots.clientWidth))));
      break;
    case "note":
      plots.append(element("p", "hint", message.text));
      break;
    case "error":
      showError(message.text, message.place);
      break;
    case "done":
      stop(report.childElementCount ? "Done." : "");
  }
}

function start(): void {
  stop("Starting…");
  updateFields();
  clearError();
  const state = readState();
  history.replaceState(null, "", toHash(state));
  examples.value = EXAMPLES.find((example) => example.state.fields.problem === state.fields.problem)?.name ?? "";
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

function listExamples(view: string): void {
  const offered = EXAMPLES.filter(({ state }) => state.fields.view === view);
  examples.replaceChildren(new Option("Your own", ""), ...offered.map(({ name }) => new Option(name, name)));
}

function open(): void {
  const state = fromHash(location.hash) ?? EXAMPLES[0].state;
  listExamples(state.fields.view);
  load(state);
}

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
problemField.addEventListener("input", () => updateFields());
examples.addEventListener("change", () => {
  const chosen = EXAMPLES.find(({ name }) => name === examples.value);
  if (chosen) load(chosen.state);
});
find(".views", HTMLFieldSetElement).addEventListener("change", () => {
  const { view } = readState().fields;
  // An example gives way to one for the other view. The user's own equation stays.
  const replacement = examples.value === "" ? undefined : EXAMPLES.find(({ state }) => state.fields.view === view);
  listExamples(view);
  if (replacement) load(replacement.state);
  else updateFields();
});
for (const button of copyButtons) {
  button.addEventListener("click", async () => {
    try {
      await navigator.clipboard.writeText(copies.get(button.dataset.copy) ?? "");
      status.textContent = "Copied.";
    } catch {
      status.textContent = "The browser did not allow copying.";
    }
  });
}
window.addEventListener("hashchange", open);
open();
