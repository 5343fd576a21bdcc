import type { IDisposable } from "@babylonjs/core/scene.js";
import { caption, buttonRow } from "../panels/controls/layout.js";
import { h } from "../panels/element.js";
import type { Child, Component, Context, Kit, View } from "../panels/kit.js";
import { Panel } from "../panels/panel.js";
import { LookActions, PresetMenu, useUndoButtons } from "../panels/sections/lookActions.js";
import { sectionContent, sections } from "../panels/sections/sections.js";
import { ThingGlow } from "../panels/sections/thingGlow.js";
import { bloomsOf, isBloom, type Bloom } from "../tuning/bloom.js";
import { isSelectable, type Selectable } from "../tuning/thingGlow.js";
import { tunerOf } from "../tuning/tuner.js";
import { batchControlKey } from "./controlKey.js";
import { hideFlatControls } from "./flatControls.js";
import { inspector } from "./host.js";
import type { PropertiesService, SelectionService } from "./hostTypes.js";
import { INSPECTOR_KIT } from "./inspectorKit.js";

interface ServiceDefinition {
  readonly friendlyName: string;
  readonly consumes: symbol[];
  // The Inspector cannot export its type for a list of services.
  // eslint-disable-next-line @typescript-eslint/no-explicit-any
  readonly factory: (...services: any[]) => IDisposable;
}

const bloomsFor = (thing: Selectable): Bloom[] => bloomsOf(thing.getScene()!);
const canGlow = (entity: unknown): entity is Selectable => isSelectable(entity) && bloomsFor(entity).length > 0;

/** The key keeps what one selection's controls remember from passing to the next. */
function panel(kit: Kit, bloom: Bloom, thing: Selectable | null, draw: (context: Context) => Child): View {
  const context = { kit, tuner: tunerOf(bloom) };
  return h(Panel, { key: `${bloom.uniqueId ?? bloom.name} ${thing?.uniqueId}`, ...context }, draw(context));
}

function UndoLine(context: Context): View {
  return h(context.kit.Block, { name: "Undo and redo" }, buttonRow(...useUndoButtons(context)));
}

function thingSection(kit: Kit): Component<{ context: Selectable }> {
  return ({ context: thing }) => {
    const blooms = bloomsFor(thing);
    const content = (context: Context): View =>
      h(
        "div",
        null,
        blooms.length > 1 && caption(`In ${context.tuner.bloom.name}`),
        h(ThingGlow, { ...context, thing }),
        h(UndoLine, context),
      );
    return h(
      "div",
      null,
      blooms.map((bloom) => panel(kit, bloom, thing, content)),
    );
  };
}

function addPanels(properties: PropertiesService, selection: SelectionService): IDisposable {
  const kit: Kit = { ...INSPECTOR_KIT, select: (thing) => void (selection.selectedEntity = thing) };
  const look = (context: Context): View => h("div", null, h(PresetMenu, context), h(LookActions, context));
  const ofBloom = [{ title: "Look", isOpen: true, above: look }, ...sections()];
  const contents = [
    properties.addSectionContent({
      key: "Multi-Gaussian bloom",
      predicate: isBloom,
      content: ofBloom.map((section) => ({
        section: section.title,
        component: ({ context: bloom }: { context: Bloom }) =>
          panel(kit, bloom, null, (context) => sectionContent(section, context)),
      })),
    }),
    properties.addSectionContent({
      key: "Multi-Gaussian bloom glow",
      predicate: canGlow,
      content: [{ section: "Glow", component: thingSection(kit) }],
    }),
  ];

  let whileSelected: IDisposable[] = [];
  const follow = (entity: unknown): void => {
    whileSelected.forEach((registration) => registration.dispose());
    // Sections are shared by title, so ours would reorder another entity's if they stayed.
    const shown = isBloom(entity) ? ofBloom : canGlow(entity) ? [{ title: "Glow", isOpen: true }] : [];
    whileSelected = shown.map(({ title, isOpen }, index) =>
      properties.addSection({ identity: title, order: index - shown.length, collapseByDefault: !isOpen }),
    );
    if (shown.length > 0) whileSelected.push(batchControlKey());
    if (isBloom(entity)) whileSelected.push(hideFlatControls(entity));
  };
  const observer = selection.onSelectedEntityChanged.add(() => follow(selection.selectedEntity));
  follow(selection.selectedEntity);

  return {
    dispose() {
      observer.remove();
      follow(null);
      contents.forEach((content) => content.dispose());
    },
  };
}

/**
 * Adds the bloom's panels to an Inspector that you open yourself.
 *
 * @example
 * ```ts
 * ShowInspector(scene, { serviceDefinitions: [BloomInspectorServiceDefinition] });
 * ```
 */
export const BloomInspectorServiceDefinition: ServiceDefinition = {
  friendlyName: "Multi-Gaussian Bloom",
  // A getter, as the script build may be loaded before the Inspector.
  get consumes() {
    return [inspector().PropertiesServiceIdentity, inspector().SelectionServiceIdentity];
  },
  factory: addPanels,
};
