/** Fetches one of the playground's own assets. */
export async function download(path: string): Promise<File> {
  const response = await fetch(path).catch(() => undefined);
  if (!response?.ok)
    throw new Error(
      `${path} could not be fetched: ${response ? `status ${response.status}` : "the server does not answer"}.`,
    );
  return new File([await response.blob()], path.slice(path.lastIndexOf("/") + 1));
}
