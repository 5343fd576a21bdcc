// The part of Babylon's Inspector that the panels use. Its own typings lean on a package that it does not declare.
import type { IReadonlyObservable } from "@babylonjs/core/Misc/observable.js";
import type { IDisposable, Scene } from "@babylonjs/core/scene.js";
import type { InspectorToken } from "@babylonjs/inspector";
import type { Component, Hooks, View } from "../panels/kit.js";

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
  title?: string;
  disabled?: boolean;
  appearance?: "subtle";
}

export interface InspectorApi extends Hooks {
  ShowInspector(scene: Scene, options: object): InspectorToken;
  PropertiesServiceIdentity: symbol;
  SelectionServiceIdentity: symbol;
  Button: Component<ButtonProps & { onClick: () => unknown }>;
  LineContainer: Component<{ uniqueId: string; label: string }>;
  MessageBar: Component<{ message: string; intent: "info" | "success" | "warning" | "error" }>;
  PlaceholderPropertyLine: Component<Line>;
  PropertyLine: Component<Line>;
  Slider: Component<Input<number> & { min: number; max: number; step: number }>;
  StringDropdown: Component<Input<string> & { options: readonly { label: string; value: string }[] }>;
  Switch: Component<Input<boolean>>;
  TextInput: Component<Input<string> & { validateOnlyOnBlur: boolean; "aria-label": string }>;
  UploadButton: Component<ButtonProps & { accept: string; onUpload: (files: FileList) => void }>;
}

export interface PropertiesService {
  addSection(section: { identity: string; order: number; collapseByDefault: boolean }): IDisposable;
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
