import { BloomPresets, type BloomOptions } from "babylonjs-multi-gaussian-bloom";
import { GlarePresets } from "babylonjs-multi-gaussian-bloom/convolution";
import { GhostPresets } from "babylonjs-multi-gaussian-bloom/ghosts";

const TABLES = { BloomPresets, GhostPresets, GlarePresets };

/** Those of every entry point. */
export const PRESETS: Readonly<Record<string, BloomOptions>> = Object.assign({}, ...Object.values(TABLES));

/** Such as `GhostPresets.cameraLens`. */
export function presetInCode(name: string): string {
  return `${Object.entries(TABLES).find(([, table]) => Object.hasOwn(table, name))![0]}.${name}`;
}

/** The lines that code needs, to use these settings and this preset. */
export function importsFor(settings: BloomOptions, preset: string): string {
  const entries = [
    ["ghosts", /^(ghost|halo)/, "GhostPresets"],
    ["convolution", /^(glare|aperture)/, "GlarePresets"],
  ] as const;
  const lines = entries.flatMap(([entry, itsSettings, table]) => {
    const path = `"babylonjs-multi-gaussian-bloom/${entry}";\n`;
    if (Object.hasOwn(TABLES[table], preset)) return `import { ${table} } from ${path}`;
    return Object.keys(settings).some((name) => itsSettings.test(name)) ? `import ${path}` : [];
  });
  return lines.join("");
}
