import type { Finding } from "../../tuning/light/findings.js";
import type { Notice } from "../../tuning/tuner.js";
import { h } from "../element.js";
import { useKept, useLive } from "../hooks.js";
import type { ButtonProps, Child, Context, Kit, View } from "../kit.js";

/** Names a control and its message for screen readers: the Inspector's labels are not tied to their inputs. */
export function group(name: string, ...children: Child[]): View {
  return h("div", { role: "group", "aria-label": name }, ...children);
}

export const caption = (text: string): View => h("p", { className: "mgb-caption" }, text);

export const buttonRow = (...buttons: Child[]): View => h("div", { className: "mgb-buttons" }, ...buttons);

/** A title, with a ✕ if `onRemove` is given. */
export function heading(kit: Kit, title: string, onRemove?: () => void, beside?: Child): View {
  // After the first click of a double-click, the next entry's ✕ is under the pointer.
  const onClick: ButtonProps["onClick"] = (event) => void ((event?.detail ?? 1) < 2 && onRemove!());
  const remove = onRemove && h(kit.Button, { label: "✕", name: `Remove ${title}`, onClick });
  return h("div", { className: "mgb-heading" }, h("strong", null, title), h("span", null, beside), remove);
}

const bringIntoSight = (element: Element | null): void => element?.scrollIntoView({ block: "nearest" });

function noticeView(kit: Kit, notice: Notice | undefined): View | undefined {
  // The Inspector's bar takes its text as its id, which it warns must never change.
  const attributes = {
    key: notice?.message,
    ref: notice?.intent === "error" ? bringIntoSight : undefined,
    className: "mgb-notice",
    role: notice?.intent === "error" ? "alert" : "status",
  };
  const text = notice?.text && h("pre", { className: "mgb-code", tabIndex: 0 }, notice.text);
  const offer = notice?.offer && buttonRow(h(kit.Button, notice.offer));
  return (
    notice && h("div", attributes, h(kit.Message, { intent: notice.intent, message: notice.message }), text, offer)
  );
}

/** The answer to what was last tried under this key. */
export function NoticeFor({ about, ...context }: Context & { about: string }): View | null {
  const { kit, tuner } = context;
  const shown = useKept(kit, (): { notice?: Notice } => ({}));
  shown.notice = useLive(context, () => (tuner.isButtonHeld ? shown.notice : tuner.noticeFor(about)));
  return noticeView(kit, shown.notice) ?? null;
}

export function findingView({ kit, tuner }: Context, { kind, message, remedy }: Finding): View {
  const apply = (): void =>
    tuner.attempt("remedy", () => tuner.edit(remedy!.label, () => remedy!.apply(), { undo: remedy!.undo }));
  return h(
    "div",
    { className: "mgb-finding", "data-kind": kind },
    h("span", null, message),
    remedy && h(kit.Button, { label: remedy.label, onClick: apply }),
  );
}
