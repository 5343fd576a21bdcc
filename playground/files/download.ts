/** With no byte for this long, a download has stalled. */
const PATIENCE_SECONDS = 15;

/** Fetches one of the playground's own assets. */
export async function download(path: string): Promise<File> {
  const stall = new AbortController();
  let timer: ReturnType<typeof setTimeout> | undefined;
  const keepWaiting = (): void => {
    clearTimeout(timer);
    timer = setTimeout(() => stall.abort(), 1000 * PATIENCE_SECONDS);
  };
  let reason = "the server does not answer";
  try {
    keepWaiting();
    // Or a retry would wait behind the request that stalled.
    const response = await fetch(path, { signal: stall.signal, cache: "no-store" });
    if (!response.ok) throw new Error((reason = `status ${response.status}`));
    const parts: BlobPart[] = [];
    for (const reader = response.body!.getReader(); ; keepWaiting()) {
      const { value } = await reader.read();
      if (!value) return new File(parts, path.slice(path.lastIndexOf("/") + 1));
      parts.push(value);
    }
  } catch (cause) {
    if (stall.signal.aborted) reason = `nothing came for ${PATIENCE_SECONDS} seconds`;
    throw new Error(`${path} could not be fetched: ${reason}.`, { cause });
  } finally {
    clearTimeout(timer);
  }
}
