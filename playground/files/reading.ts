const DEADLINE_SECONDS = 60;
const LONGEST_LIST = 5;

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

/** Some loaders answer a damaged file with silence. */
export function withDeadline<Result>(work: Promise<Result>): Promise<Result> {
  return new Promise((resolve, reject) => {
    const timer = setTimeout(
      () => reject(new Error(`it was not ready after ${DEADLINE_SECONDS} seconds`)),
      1000 * DEADLINE_SECONDS,
    );
    work.then(resolve, reject).finally(() => clearTimeout(timer));
  });
}

/** Runs `read`, and puts the file's name into any failure. */
export async function reading<Result>(file: File, read: () => Promise<Result>): Promise<Result> {
  try {
    if (file.size === 0) throw new Error("it is empty");
    return await read();
  } catch (cause) {
    throw new Error(`${file.name} could not be read: ${messageOf(cause).replace(/\.$/, "")}.`, { cause });
  }
}

/** A copy in memory. A visitor's File can no longer be read once it has changed on disk. */
export async function keptCopy(file: File): Promise<File> {
  const bytes = await file.arrayBuffer().catch((cause: unknown) => {
    throw new Error(`${file.name} could not be read: it has been changed or moved, or is too large.`, { cause });
  });
  return new File([bytes], file.name, { type: file.type });
}

/** For a message: "a, b and c". A folder may hold thousands. */
export function listOf(names: readonly string[]): string {
  const shown =
    names.length > LONGEST_LIST
      ? [...names.slice(0, LONGEST_LIST - 1), `${names.length - LONGEST_LIST + 1} more`]
      : names;
  return shown.length > 1 ? `${shown.slice(0, -1).join(", ")} and ${shown.at(-1)}` : shown.join("");
}
