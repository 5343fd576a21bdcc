import webpack from "webpack";
import config from "../playground/webpack.config.js";

export const PLAYGROUND_FOLDER = config.output.path;

/** Builds the playground's static files. The package must have been built. */
export async function buildPlayground(folder = PLAYGROUND_FOLDER) {
  const stats = await new Promise((built, failed) =>
    webpack({ ...config, output: { ...config.output, path: folder } }, (error, result) =>
      error ? failed(error) : built(result),
    ),
  );
  if (stats.hasErrors()) throw new Error(`The playground did not build:\n${stats.toString("errors-only")}`);
}
