/** A markdown-it plugin. It gives each cell of a table its column's heading, which the style sheet shows on a phone. */
export function cellHeadings(markdown) {
  markdown.core.ruler.push("cell headings", ({ tokens }) => {
    let headings = [];
    let column = 0;
    for (const [i, token] of tokens.entries()) {
      if (token.type === "table_open") headings = [];
      if (token.type === "tr_open") column = 0;
      if (token.type === "th_open") headings.push(tokens[i + 1].children.map(({ content }) => content).join(""));
      if (token.type === "td_open" && headings[column++]) token.attrSet("data-heading", headings[column - 1]);
    }
  });
}
