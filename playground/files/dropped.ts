import { withPath } from "./paths.js";

/** A whole disk, dropped by mistake, would take minutes to list. */
const MOST_FILES = 10_000;

const isFolder = (entry: FileSystemEntry | null): entry is FileSystemDirectoryEntry => !!entry?.isDirectory;

async function* filesUnder(folder: FileSystemDirectoryEntry): AsyncGenerator<FileSystemFileEntry> {
  const reader = folder.createReader();
  // It gives a hundred at a time.
  const nextEntries = (): Promise<FileSystemEntry[]> => new Promise((listed, fail) => reader.readEntries(listed, fail));
  for (let entries; (entries = await nextEntries()).length > 0;) {
    // Hidden ones are such as .git, and the "._model.gltf" that macOS leaves beside a model.
    for (const entry of entries.filter(({ name }) => !name.startsWith("."))) {
      if (isFolder(entry)) yield* filesUnder(entry);
      else yield entry as FileSystemFileEntry;
    }
  }
}

async function filesIn(folder: FileSystemDirectoryEntry): Promise<File[]> {
  const files: File[] = [];
  try {
    for await (const entry of filesUnder(folder)) {
      const file = await new Promise<File>((found, fail) => entry.file(found, fail));
      if (files.push(withPath(file, entry.fullPath.slice(1))) > MOST_FILES) break;
    }
  } catch (cause) {
    throw new Error(`The folder ${folder.name} could not be read.`, { cause });
  }
  if (files.length === 0) throw new Error(`The folder ${folder.name} holds no files.`);
  if (files.length > MOST_FILES)
    throw new Error(`The folder ${folder.name} holds over ${MOST_FILES} files: drop only the model's own folder.`);
  return files;
}

/** What was dropped, with each folder's files in its place. Call it during the event, after which the list is empty. */
export async function droppedFiles({ items }: DataTransfer): Promise<File[]> {
  const lists = [...items].map((item) => {
    const entry = item.webkitGetAsEntry();
    return isFolder(entry) ? filesIn(entry) : (item.getAsFile() ?? []);
  });
  return (await Promise.all(lists)).flat();
}
