import { byId } from "./dom.js";

/** Files dropped anywhere on the page, or picked with the button. */
export function connectFilePicking(open: (files: File[]) => void): void {
  const picker = byId<HTMLInputElement>("files");
  const openAny = (files: FileList | null | undefined): void => void (files?.length && open([...files]));
  const hint = (shown: boolean): void => void (byId("drop-hint").hidden = !shown);

  byId("open").onclick = (): void => picker.click();
  picker.onchange = (): void => {
    openAny(picker.files);
    // Or picking the same file again, after mending it, would do nothing.
    picker.value = "";
  };
  document.ondragover = (event): void => {
    if (!event.dataTransfer?.types.includes("Files")) return;
    event.preventDefault();
    hint(true);
  };
  document.ondragleave = (): void => hint(false);
  document.ondrop = (event): void => {
    if (!event.dataTransfer?.types.includes("Files")) return;
    event.preventDefault();
    hint(false);
    openAny(event.dataTransfer.files);
  };
}
