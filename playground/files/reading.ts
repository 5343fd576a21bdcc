const DEADLINE_SECONDS = 60;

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
