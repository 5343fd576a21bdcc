import { byId } from "./dom.js";

/** The grip is a native slider. The line is dragged too, by hand. `move` takes per cent of the width. */
export function connectDivider(move: (split: number) => void): void {
  const [grip, line] = [byId<HTMLInputElement>("split"), byId("divider-line")];
  grip.oninput = (): void => move(grip.valueAsNumber);
  line.onpointerdown = ({ pointerId }): void => line.setPointerCapture(pointerId);
  line.onpointermove = ({ pointerId, clientX }): void => {
    if (!line.hasPointerCapture(pointerId)) return;
    const { left, width } = byId("comparison").getBoundingClientRect();
    move(Math.min(Math.max(Math.round((100 * (clientX - left)) / width), 0), 100));
  };
}
