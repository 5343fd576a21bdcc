import { droppedFiles } from "../files/dropped.js";
import { WHAT_OPENS } from "../files/fileTypes.js";
import { byId } from "./dom.js";
import { showProblem } from "./notices.js";

/**
 * Files and folders dropped anywhere on the page, or files picked with the button.
 * `zone` is the part of the hint that took them.
 */
export function connectFilePicking(open: (files: File[], zone?: string) => void): void {
  const picker = byId<HTMLInputElement>("files");
  const openAny = (files: FileList | File[] | null, zone?: string): void =>
    void (files?.length && open([...files], zone));
  const hint = (shown: boolean): void => void (byId("drop-hint").hidden = !shown);

  byId("open").title = `Open ${WHAT_OPENS}`;
  byId("drop-anything").textContent = `Drop ${WHAT_OPENS}`;
  byId("open").onclick = (): void => picker.click();
  picker.onchange = (): void => {
    openAny(picker.files);
    // Or picking the same file again, after mending it, would do nothing.
    picker.value = "";
  };
  // Without the first, a drop is lost if it comes just as the pointer enters an element.
  document.ondragenter = document.ondragover = (event): void => {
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
    const zone = (event.target as HTMLElement).dataset?.zone;
    droppedFiles(event.dataTransfer).then((files) => openAny(files, zone), showProblem);
  };
}
