// The Inspector's flat list has no place for a message, and its number boxes drop a wrong entry in silence.

/** By the labels of the lines. Each is given its box, just before the Inspector takes what was typed. */
export const entryChecks = new Map<string | null, (box: HTMLInputElement) => void>();

let line: Element | null;
let note: Element | undefined;

/** Under the line that was used last. */
export function showUnderLine({ message }: Error): void {
  note ??= document.createElement("p");
  line?.after(Object.assign(note, { role: "alert", textContent: message }));
}

export function clearMessage(): void {
  note?.remove();
}

function onEntry({ target, key = "Enter" }: Event & { key?: string }): void {
  // The first thing around an input that has any text is its line, and that text is its label.
  for (line = target as Element; line && !line.textContent;) line = line.parentElement;
  if (key === "Enter" && (target as HTMLInputElement).type === "text")
    entryChecks.get(line && line.textContent)?.(target as HTMLInputElement);
}

/** Until the Inspector shows the list, the page gets no listener. */
export function watchEntries(): void {
  for (const type of ["keydown", "change", "focusout"]) globalThis.document?.addEventListener(type, onEntry, true);
}
