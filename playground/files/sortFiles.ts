export interface OwnFiles {
  readonly model?: File;
  /** The buffers and pictures that a .gltf names. */
  readonly resources: readonly File[];
  readonly environment?: File;
}

function theOne(files: readonly File[], kind: string, ending: RegExp): File | undefined {
  const found = files.filter(({ name }) => ending.test(name));
  if (found.length > 1)
    throw new Error(`Open one ${kind} at a time, not ${found.map(({ name }) => name).join(" and ")}.`);
  return found[0];
}

/** A new model keeps the earlier environment, and a new environment the earlier model. */
export function sortFiles(files: readonly File[], earlier: OwnFiles = { resources: [] }): OwnFiles {
  const model = theOne(files, "model", /\.(glb|gltf)$/i);
  const environment = theOne(files, "environment", /\.(hdr|exr|env)$/i);
  if (!model && !environment)
    throw new Error(
      `${files.map(({ name }) => name).join(", ")} cannot be opened: the playground takes .glb, .gltf, .hdr, .exr and .env.`,
    );
  return { ...earlier, ...(model && { model, resources: files }), ...(environment && { environment }) };
}
