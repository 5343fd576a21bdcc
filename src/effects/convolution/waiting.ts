/** Lets the page draw a frame, and then throws if the work is no longer wanted. */
export async function pause(signal: AbortSignal, milliseconds = 0): Promise<void> {
  await new Promise((wake) => setTimeout(wake, milliseconds));
  signal.throwIfAborted();
}

/** It always pauses first, so what follows never runs within a frame. */
export async function until(isDone: () => boolean, signal: AbortSignal): Promise<void> {
  await pause(signal);
  while (!isDone()) await pause(signal, 16);
}
