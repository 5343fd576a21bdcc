// The API reference: TypeDoc turns the TSDoc of each entry point into Markdown.
import { readFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { Application, Converter } from "typedoc";
import { PAGES_FOLDER, REPOSITORY } from "./folders.js";

const manifest = JSON.parse(readFileSync(join(REPOSITORY, "package.json"), "utf8"));

/** The name of each entry point, by the path of its source. */
const ENTRY_POINTS = new Map(
  Object.entries(manifest.exports)
    .filter(([, target]) => target.types)
    .map(([entry, { types }]) => [
      resolve(REPOSITORY, types.replace("dist", "src").replace(".d.ts", ".ts")),
      entry === "." ? manifest.name : entry.slice("./".length),
    ]),
);

/** TypeDoc would name a module by its file. A reader needs the path to import. */
function nameAsImported(context, reflection) {
  const file = context.getSymbolFromReflection(reflection)?.valueDeclaration?.fileName;
  const entry = file && ENTRY_POINTS.get(resolve(file));
  if (entry) reflection.name = entry;
}

/** The hosts inherit nearly every member, so an "Inherited from" under each would tell a reader nothing. */
function forgetInheritance(project) {
  for (const reflection of Object.values(project.reflections)) delete reflection.inheritedFrom;
}

export async function writeApiPages() {
  const typedoc = await Application.bootstrapWithPlugins({
    name: "API reference",
    entryPoints: [...ENTRY_POINTS.keys()].map((path) => path.replaceAll("\\", "/")),
    tsconfig: join(REPOSITORY, "tsconfig.json"),
    plugin: ["typedoc-plugin-markdown", "typedoc-vitepress-theme"],
    out: join(PAGES_FOLDER, "api"),
    docsRoot: PAGES_FOLDER,
    readme: "none",
    logLevel: "Warn",
    // The build has checked the types.
    skipErrorChecking: true,
    // Babylon documents what its own classes bring.
    excludeExternals: true,
    excludeInternal: true,
    disableSources: true,
    sortEntryPoints: false,
    useCodeBlocks: true,
    sanitizeComments: true,
    hideBreadcrumbs: true,
    parametersFormat: "table",
    interfacePropertiesFormat: "table",
    typeDeclarationFormat: "table",
    indexFormat: "table",
    validation: { notExported: false, invalidLink: true },
  });
  typedoc.converter.on(Converter.EVENT_CREATE_DECLARATION, nameAsImported);

  const project = await typedoc.convert();
  if (project) {
    typedoc.validate(project);
    forgetInheritance(project);
    await typedoc.generateOutputs(project);
  }
  if (typedoc.logger.hasErrors() || typedoc.logger.hasWarnings()) {
    throw new Error("The API reference has the faults that are listed above.");
  }
}
