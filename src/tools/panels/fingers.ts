// A finger that lands on a control may only mean to scroll the pane, so it changes nothing until that is ruled out.

/** In CSS pixels. A finger that has gone this far sideways, and further than up or down, is dragging. */
const SIDEWAYS = 6;

/** Calls `follow` as a press moves, until it ends: a mouse from the start, a finger once it taps or drags sideways. */
export function followPress(press: PointerEvent, follow: (event: PointerEvent) => void): void {
  let isMeant = press.pointerType === "mouse";
  const ended = new AbortController();
  const onEvent = (event: PointerEvent): void => {
    if (event.pointerId !== press.pointerId) return;
    if (event.type !== "pointermove") ended.abort();
    // The browser cancels a press that it takes for a scroll.
    if (event.type === "pointercancel") return;
    const [across, down] = [Math.abs(event.clientX - press.clientX), Math.abs(event.clientY - press.clientY)];
    isMeant ||= across >= SIDEWAYS && across > down;
    if (event.type === "pointermove" ? isMeant : !isMeant && down < 2 * SIDEWAYS) follow(event);
  };
  const page = (press.target as Element).ownerDocument;
  for (const type of ["pointermove", "pointerup", "pointercancel"] as const)
    page.addEventListener(type, onEvent, { capture: true, signal: ended.signal });
  if (isMeant) follow(press);
}

/** A native slider jumps to a finger as it lands. For the sliders within `pane`, this holds the jump back. */
export function keepScrollsOffSliders(pane: HTMLElement, signal?: AbortSignal): void {
  let held: { readonly slider: HTMLInputElement; readonly from: number; jumpedTo?: number } | undefined;
  const onPress = (press: PointerEvent): void => {
    const slider = press.target as HTMLInputElement;
    held = undefined;
    if (press.pointerType === "mouse" || slider.type !== "range") return;
    // No scroll can start on such a slider.
    if (getComputedStyle(slider).touchAction === "none") return;
    held = { slider, from: slider.valueAsNumber };
    followPress(press, () => {
      const jumpedTo = held?.jumpedTo;
      held = undefined;
      if (jumpedTo === undefined) return;
      // React watches `value`, and would not take the event for a change if that were written.
      slider.valueAsNumber = jumpedTo;
      slider.dispatchEvent(new Event("input", { bubbles: true }));
    });
  };
  const onInput = (event: Event): void => {
    if (event.target !== held?.slider) return;
    event.stopPropagation();
    held.jumpedTo = held.slider.valueAsNumber;
    held.slider.valueAsNumber = held.from;
  };
  const options = { capture: true, signal };
  pane.addEventListener("pointerdown", onPress, options);
  pane.addEventListener("input", onInput, options);
  for (const type of ["touchend", "touchcancel", "keydown"])
    pane.addEventListener(type, () => (held = undefined), options);
}
