// What takes time: one at a time, with progress, and never for good.
import { byId } from "./dom.js";
import { clearProblem, clearProgress, showProblem, showProgress } from "./notices.js";

/** Fetches a chunk of the page's code. The bundler fills it in. */
declare let __webpack_chunk_load__: (id: string) => Promise<unknown>;

/** Waits for `work`, unless the task is given up first. Then it throws, and `discard` gets a result that comes late. */
export type Wait = <Result>(work: Promise<Result>, discard?: (late: Result) => void) => Promise<Result>;
type Task = (wait: Wait) => Promise<void>;

export interface TaskOptions {
  /** A later task of the same kind takes its place, whether it waits or runs. */
  readonly kind?: string;
  /** Without it, the message of a failure offers Retry. */
  readonly onFailed?: () => void;
}

const CANCELLED = new Error("Cancelled.");
const REPLACED = new Error("Replaced by a later task.");

export class LoadQueue {
  #tail = Promise.resolve();
  #length = 0;
  #giveUp: ((reason: Error) => void) | undefined;
  /** What Retry does: fetch each chunk that failed, and run the task that failed. */
  #chunkRetries: (() => void)[] = [];
  #taskRetry: (() => void) | undefined;
  #running: TaskOptions | undefined;
  readonly #latestOfKind = new Map<string | undefined, TaskOptions>();
  readonly #onChanged: () => void;

  constructor(onChanged: () => void) {
    this.#onChanged = onChanged;
    this.#retryChunks();
    byId("cancel").onclick = (): void => this.#giveUp?.(CANCELLED);
    byId("retry").onclick = (): void => this.#retry();
    addEventListener("online", () => this.#chunkRetries.length > 0 && this.#retry());
  }

  get length(): number {
    return this.#length;
  }

  /** A task that fails changes nothing but the message. */
  add(label: string, task: Task, { kind, onFailed }: TaskOptions = {}): void {
    const options = { kind, onFailed };
    const isReplaced = (): boolean => kind !== undefined && this.#latestOfKind.get(kind) !== options;
    this.#latestOfKind.set(kind, options);
    if (kind !== undefined && this.#running?.kind === kind) this.#giveUp?.(REPLACED);
    this.fetchMissingCode();
    this.#length++;
    this.#onChanged();
    const fail = (error: unknown): void => {
      if (isReplaced()) return;
      onFailed?.();
      this.#taskRetry = onFailed ? undefined : (): void => this.add(label, task, options);
      showProblem(error === CANCELLED ? `${label} was cancelled.` : error, !onFailed);
    };
    this.#tail = this.#tail.then(async () => {
      this.#running = options;
      if (!isReplaced()) await this.#run(label, task).catch(fail);
      if (--this.#length === 0) clearProgress();
      this.#onChanged();
    });
  }

  fetchMissingCode(): void {
    for (const retry of this.#chunkRetries.splice(0)) retry();
  }

  async #run(label: string, task: Task): Promise<void> {
    showProgress(label);
    const givenUp = new Promise<never>((_, reject) => (this.#giveUp = reject));
    // A task may be given up while it is not waiting.
    givenUp.catch(() => undefined);
    const wait: Wait = (work, discard) =>
      Promise.race([givenUp, work]).catch((error: unknown) => {
        work.then(discard, () => undefined);
        throw error;
      });
    try {
      // Building a scene holds the thread: let the label show first.
      await wait(new Promise((painted) => setTimeout(painted, 20)));
      await task(wait);
    } finally {
      this.#giveUp = undefined;
    }
  }

  #retry(): void {
    clearProblem();
    this.fetchMissingCode();
    this.#taskRetry?.();
    this.#taskRetry = undefined;
  }

  /** Babylon asks for a shader's chunk once, and is stuck if that fails. So a chunk that fails waits for a retry. */
  #retryChunks(): void {
    const load = __webpack_chunk_load__;
    const loadOrWait = (id: string): Promise<unknown> =>
      load(id).catch(async () => {
        const problem = new Error("A part of the playground could not be fetched: the server does not answer.");
        if (this.#giveUp) this.#giveUp(problem);
        else {
          // A task that failed is tried again only while its message shows.
          if (byId("message").hidden) this.#taskRetry = undefined;
          showProblem(problem, true);
        }
        await new Promise<void>((retry) => this.#chunkRetries.push(retry));
        return loadOrWait(id);
      });
    __webpack_chunk_load__ = loadOrWait;
  }
}
