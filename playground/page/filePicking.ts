import { byId } from "./dom.js";

/** Files dropped anywhere on the page, or picked with the button. `zone` is the part of the hint that took them. */
export function connectFilePicking(open: (files: File[], zone?: string) => void): void {
  const picker = byId<HTMLInputElement>("files");
  const openAny = (files: FileList | null | undefined, zone?: string): void =>
    void (files?.length && open([...files], zone));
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
    for (const zone of byId("drop-hint").children) zone.classList.toggle("chosen", zone === event.target);
  };
  // It also fires on the way from one element to another.
  document.ondragleave = (event): void => void (event.relatedTarget || hint(false));
  document.ondrop = (event): void => {
    if (!event.dataTransfer?.types.includes("Files")) return;
    event.preventDefault();
    hint(false);
    openAny(event.dataTransfer.files, (event.target as HTMLElement).dataset?.zone);
  };
}
