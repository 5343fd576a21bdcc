// npm run bench:page
import { serve } from "../scripts/staticServer.js";
import { BUILD_FOLDER, buildPage } from "./build.js";

await buildPage(BUILD_FOLDER);
const { url } = await serve({ "/": BUILD_FOLDER }, Number(process.env.PORT ?? 0));
console.log(`Open ${url} in a browser with a GPU. Ctrl+C stops the server.`);
