import { messageOf } from "../files/reading.js";
import { byId } from "./dom.js";

const LONGEST_MESSAGE = 500;

export function showProblem(problem: unknown): void {
  const text = messageOf(problem);
  byId("message-text").textContent = text.length > LONGEST_MESSAGE ? `${text.slice(0, LONGEST_MESSAGE)}…` : text;
  byId("message").hidden = false;
}

export function clearProblem(): void {
  byId("message").hidden = true;
}

/** Runs something that the visitor asked for, and shows why if it is refused. */
export function attempt(action: () => void): void {
  try {
    action();
    clearProblem();
  } catch (error) {
    showProblem(error);
  }
}

export function showProgress(task: string, share?: number): void {
  const bar = byId<HTMLProgressElement>("progress-bar");
  if (share === undefined) bar.removeAttribute("value");
  else bar.value = share;
  byId("progress-text").textContent = task;
  byId("progress").hidden = false;
}

export function clearProgress(): void {
  byId("progress").hidden = true;
}
