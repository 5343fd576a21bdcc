import { useLocal } from "../hooks.js";
import { h, inspector } from "../host.js";
import type { View } from "../hostTypes.js";

export interface Notice {
  readonly intent: "info" | "success" | "warning" | "error";
  readonly message: string;
}

type Outcome = Notice | void;

export interface Notices {
  /** The latest action's message, if it had one. */
  readonly view: View | null;
  /** Runs an action and shows what it returns or throws. */
  readonly attempt: (action: () => Outcome | Promise<Outcome>) => void;
}

export function useNotices(): Notices {
  const [notice, setNotice] = useLocal<Notice>();
  const show = (outcome: Outcome): void => setNotice(outcome ?? undefined);
  const fail = (error: unknown): void => {
    const message = (error instanceof Error ? error.message : String(error)).replace(/^Bloom: /, "");
    setNotice({ intent: "error", message });
  };
  return {
    // The bar takes its text as its id, which it warns must never change.
    view: notice
      ? h(
          "div",
          { key: notice.message, className: "mgb-notice", role: notice.intent === "error" ? "alert" : "status" },
          h(inspector().MessageBar, notice),
        )
      : null,
    attempt(action) {
      try {
        const outcome = action();
        if (outcome instanceof Promise) outcome.then(show, fail);
        else show(outcome);
      } catch (error) {
        fail(error);
      }
    },
  };
}
