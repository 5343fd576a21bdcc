// The only way in to the Inspector and React. The script build swaps this file for src/umd/host.ts.
import * as Inspector from "@babylonjs/inspector";
import { createElement } from "react";
import type { CreateElement, InspectorApi } from "./hostTypes.js";

export function inspector(): InspectorApi {
  return Inspector as unknown as InspectorApi;
}

export const h = createElement as unknown as CreateElement;

/** What copied code puts before the package's names. */
export const CODE_PREFIX: string = "";
