/** From the folder that was dropped, with slashes. For a file that came with no folder, its name. */
export const pathOf = (file: File): string => file.webkitRelativePath || file.name;

/** The browser sets this property only for a picker of folders. */
export const withPath = (file: File, path: string): File =>
  Object.defineProperty(file, "webkitRelativePath", { value: path });
