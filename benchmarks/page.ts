import { OPTION_HELP, parseOptions } from "./options.js";
import { plots } from "./report/plots.js";
import type { Table } from "./report/table.js";
import { tables } from "./report/tables.js";
import type { Results } from "./results.js";
import { runSuite } from "./suite.js";

function element<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  properties: Partial<HTMLElementTagNameMap[Tag]>,
  ...children: (Node | string)[]
): HTMLElementTagNameMap[Tag] {
  const made = Object.assign(document.createElement(tag), properties);
  made.append(...children);
  return made;
}

function required<Found extends HTMLElement>(selector: string): Found {
  const found = document.querySelector<Found>(selector);
  if (!found) throw new Error(`The page has no ${selector}.`);
  return found;
}

const form = required<HTMLFormElement>("form");
const button = required<HTMLButtonElement>("button");
const status = required("#status");
const output = required("main");

function tableElement({ title, head, rows, caption }: Table): HTMLElement {
  const row = (tag: "th" | "td", cells: readonly string[]): HTMLElement =>
    element("tr", {}, ...cells.map((cell) => element(tag, {}, cell)));
  return element(
    "section",
    {},
    element("h2", {}, title),
    element("table", {}, element("caption", {}, caption), row("th", head), ...rows.map((cells) => row("td", cells))),
  );
}

function show(results: Results): void {
  const href = URL.createObjectURL(new Blob([JSON.stringify(results)], { type: "application/json" }));
  output.append(element("a", { href, download: "results.json" }, "Save the samples"));
  for (const { svg } of plots([results])) output.append(element("div", { innerHTML: svg }));
  output.append(...tables([results]).map(tableElement));
}

function announce(message: string): void {
  if (message === status.textContent) return;
  status.textContent = message;
  // The command line relays these.
  console.info(message);
}

async function run(): Promise<void> {
  button.disabled = true;
  output.replaceChildren();
  document.body.dataset.state = "running";
  try {
    const results = await runSuite(parseOptions(Object.fromEntries(new FormData(form))), announce);
    show(results);
    status.textContent = ["Done.", ...results.failures.map((failure) => `Failed: ${failure}`)].join("\n");
    document.body.dataset.state = "done";
  } catch (error) {
    status.textContent = error instanceof Error ? error.message : String(error);
    document.body.dataset.state = "failed";
  }
  button.disabled = false;
}

const query = new URLSearchParams(location.search);
for (const [name, placeholder] of Object.entries(OPTION_HELP)) {
  required("#fields").append(
    element("label", {}, name, element("input", { name, placeholder, value: query.get(name) ?? "" })),
  );
}
form.addEventListener("submit", (event) => {
  event.preventDefault();
  void run();
});
