// The part of Babylon's Inspector that the panels use. Its own typings lean on a package that it does not declare.
import type { Color3 } from "@babylonjs/core/Maths/math.color.js";
import type { IReadonlyObservable } from "@babylonjs/core/Misc/observable.js";
import type { IDisposable, Scene } from "@babylonjs/core/scene.js";
import type { InspectorToken } from "@babylonjs/inspector";

/** A React element. The panels only make them and hand them on. */
export interface View {
  readonly type: unknown;
}
export type Child = View | string | false | null | undefined | readonly Child[];
export type Component<Props> = (props: Props) => View | null;

export interface CreateElement {
  (tag: string, attributes: Record<string, unknown> | null, ...children: Child[]): View;
  <Props>(component: Component<Props>, props: Props & { key?: string | number }, ...children: Child[]): View;
}

interface Line {
  label: string;
  description?: string;
  uniqueId?: string;
}

interface Input<Value> {
  value: Value;
  onChange: (value: Value) => void;
  className?: string;
}

interface ButtonProps {
  label: string | View;
  className?: string;
  disabled?: boolean;
  appearance?: "subtle";
}

export interface InspectorApi {
  ShowInspector(scene: Scene, options: object): InspectorToken;
  PropertiesServiceIdentity: symbol;
  SelectionServiceIdentity: symbol;
  SceneContextIdentity: symbol;
  useObservableState<Value>(read: () => Value, ...changes: (IReadonlyObservable | undefined)[]): Value;
  useResource<Resource extends IDisposable>(create: () => Resource): Resource;
  Button: Component<ButtonProps & { onClick: () => unknown }>;
  Color3PropertyLine: Component<Line & Input<Color3> & { isLinearMode: boolean }>;
  LineContainer: Component<{ uniqueId: string; label: string }>;
  MessageBar: Component<{ message: string; intent: "info" | "success" | "warning" | "error" }>;
  PlaceholderPropertyLine: Component<Line>;
  PropertyLine: Component<Line>;
  Slider: Component<Input<number> & { min: number; max: number; step: number }>;
  StringDropdownPropertyLine: Component<
    Line & Input<string> & { options: readonly { label: string; value: string }[] }
  >;
  SwitchPropertyLine: Component<Line & Input<boolean>>;
  TextInput: Component<Input<string> & { validateOnlyOnBlur: boolean; "aria-label": string }>;
  UploadButton: Component<ButtonProps & { accept: string; onUpload: (files: FileList) => void }>;
}

export interface PropertiesService {
  addSection(section: { identity: string; order: number }): IDisposable;
  addSectionContent<Entity>(content: {
    key: string;
    predicate: (entity: unknown) => entity is Entity;
    content: readonly { section: string; component: Component<{ context: Entity }> }[];
  }): IDisposable;
}

export interface SelectionService {
  selectedEntity: object | null;
  readonly onSelectedEntityChanged: IReadonlyObservable<void>;
}

export interface SceneContext {
  readonly currentScene: Scene | null;
}
