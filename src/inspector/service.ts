import type { IDisposable } from "@babylonjs/core/scene.js";
import { hideFlatControls } from "./flatControls.js";
import { inspector } from "./host.js";
import type { PropertiesService, SceneContext, SelectionService } from "./hostTypes.js";
import { isBloom, type Bloom } from "./panelContext.js";
import { drawSection, sectionTitles } from "./sections/sections.js";

interface ServiceDefinition {
  readonly friendlyName: string;
  readonly consumes: symbol[];
  // The Inspector cannot export its type for a list of services.
  // eslint-disable-next-line @typescript-eslint/no-explicit-any
  readonly factory: (...services: any[]) => IDisposable;
}

function addPanels(
  properties: PropertiesService,
  selection: SelectionService,
  sceneContext: SceneContext,
): IDisposable {
  const titles = sectionTitles();
  const content = properties.addSectionContent({
    key: "Multi-Gaussian bloom",
    predicate: isBloom,
    content: titles.map((section) => ({
      section,
      component: ({ context: bloom }: { context: Bloom }) =>
        sceneContext.currentScene && drawSection(section, { bloom, scene: sceneContext.currentScene }),
    })),
  });

  let whileSelected: IDisposable[] = [];
  const follow = (entity: unknown): void => {
    whileSelected.forEach((registration) => registration.dispose());
    // Sections are shared by title, so ours would reorder another entity's if they stayed.
    whileSelected = isBloom(entity)
      ? [
          hideFlatControls(entity),
          ...titles.map((identity, index) => properties.addSection({ identity, order: index - titles.length })),
        ]
      : [];
  };
  const observer = selection.onSelectedEntityChanged.add(() => follow(selection.selectedEntity));
  follow(selection.selectedEntity);

  return {
    dispose() {
      observer.remove();
      follow(null);
      content.dispose();
    },
  };
}

/** Adds the bloom's panels: `ShowInspector(scene, { serviceDefinitions: [BloomInspectorServiceDefinition] })`. */
export const BloomInspectorServiceDefinition: ServiceDefinition = {
  friendlyName: "Multi-Gaussian Bloom",
  // A getter, as the script build may be loaded before the Inspector.
  get consumes() {
    const { PropertiesServiceIdentity, SelectionServiceIdentity, SceneContextIdentity } = inspector();
    return [PropertiesServiceIdentity, SelectionServiceIdentity, SceneContextIdentity];
  },
  factory: addPanels,
};
