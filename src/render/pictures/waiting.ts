import { Logger } from "@babylonjs/core/Misc/logger.js";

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

/** How long a picture may keep a scene from being ready. A server may never answer. */
export const PATIENCE_SECONDS = 20;

/** Calls `stopWaiting` if the picture is still loading after that time. The load goes on. */
export async function withPatience<Result>(
  loading: Promise<Result>,
  picture: string,
  stopWaiting: () => void,
): Promise<Result> {
  const timer = setTimeout(() => {
    Logger.Warn(`Bloom: ${picture} has not loaded after ${PATIENCE_SECONDS} seconds, so the scene starts without it.`);
    stopWaiting();
  }, 1000 * PATIENCE_SECONDS);
  return loading.finally(() => clearTimeout(timer));
}
