// Only the Inspector's hooks may be used: the script build cannot reach its React.
import { Observable } from "@babylonjs/core/Misc/observable.js";
import { inspector } from "./host.js";
import type { PanelContext } from "./panelContext.js";

/** Draws the component again only when `read` returns another value, so an animation redraws little. */
export function useLive<Value>({ bloom, scene }: PanelContext, read: () => Value): Value {
  inspector().useObservableState(read, bloom.onSettingsChangedObservable, scene.onAfterRenderObservable);
  return read();
}

/** As `useLive`, for plain data that is built anew on each read. */
export function useLiveData<Data>(context: PanelContext, read: () => Data): Data {
  useLive(context, () => JSON.stringify(read()));
  return read();
}

class Cell {
  value: unknown;
  readonly onChanged = new Observable<void>();

  dispose(): void {
    this.onChanged.clear();
  }
}

const createCell = (): Cell => new Cell();

/** A value that one component keeps for itself. */
export function useLocal<Value>(): [Value | undefined, (value: Value | undefined) => void] {
  const cell = inspector().useResource(createCell);
  inspector().useObservableState(() => cell.value, cell.onChanged);
  const set = (value: Value | undefined): void => {
    cell.value = value;
    cell.onChanged.notifyObservers();
  };
  return [cell.value as Value | undefined, set];
}
