export { prepareImageProcessing } from "./imageProcessing.js";
