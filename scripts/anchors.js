/** A heading's anchor as GitHub makes it. The site makes the same, so that one link holds in both. */
export const anchorOf = (heading) =>
  heading
    .toLowerCase()
    .replace(/[^\w -]/g, "")
    .replaceAll(" ", "-");
