import type { IDisposable } from "@babylonjs/core/scene.js";
import { isBloomControl } from "../hosts/camera/inspectables.js";
import type { Bloom } from "./panelContext.js";

/** Takes the bloom's flat controls away while the full panels show. Controls that the application added stay. */
export function hideFlatControls(bloom: Bloom): IDisposable {
  const all = bloom.inspectableCustomProperties ?? [];
  const others = all.filter((control) => !isBloomControl(control));
  // An empty list would still show its heading.
  bloom.inspectableCustomProperties = others.length > 0 ? others : undefined;
  return {
    dispose() {
      if (all.length > 0)
        bloom.inspectableCustomProperties = [
          ...all.filter(isBloomControl),
          ...(bloom.inspectableCustomProperties ?? []),
        ];
    },
  };
}
