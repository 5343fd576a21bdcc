/**
 * Colours are the Inspector's own variables, so they follow its theme.
 * A doubled class outranks the Inspector's rule for the same element.
 */
export const STYLES = `
.mgb-value.mgb-value { display: flex; align-items: center; flex-direction: row; width: 150px; }
.mgb-section { container-type: inline-size; }
.mgb-section .mgb-value:has(.mgb-slider) { width: clamp(150px, 100cqw - 176px, 320px); }
.mgb-wide.mgb-wide { width: 150px; }
.mgb-slider.mgb-slider { flex: 1; min-width: 0; }
.mgb-number { flex: none; width: 60px; }
.mgb-number input { padding-inline: 2px 5px; }
.mgb-buttons { display: flex; flex-wrap: wrap; gap: 4px; }
.mgb-buttons button { flex: auto; min-width: 0; padding-inline: 6px; }
.mgb-notice { margin: 4px 0; overflow-wrap: anywhere; }
.mgb-code { margin: 4px 0; padding: 6px; white-space: pre-wrap; overflow-wrap: anywhere; user-select: all; font-size: 11px; background: var(--colorNeutralBackground3); }
.mgb-caption { margin: 2px 0; font-size: 11px; line-height: 15px; overflow-wrap: anywhere; color: var(--colorNeutralForeground3); }
.mgb-heading { display: flex; align-items: center; gap: 6px; margin-top: 4px; white-space: nowrap; }
.mgb-heading > span { flex: 1; text-align: right; font-size: 12px; color: var(--colorNeutralForeground2); }
.mgb-remove.mgb-remove { min-width: 0; padding: 0 5px; }
.mgb-share { height: 3px; margin-top: 2px; background: var(--colorNeutralStroke2); }
.mgb-share > div { height: 100%; }
.mgb-chart { width: 100%; max-width: 520px; margin: 0 auto; }
.mgb-chart text { font-size: 10.5px; fill: var(--colorNeutralForeground2); }
.mgb-frame { fill: var(--colorNeutralBackground1); stroke: var(--colorNeutralStroke1); }
.mgb-grid { stroke: var(--colorNeutralStroke2); stroke-width: 0.5; }
.mgb-curve { fill: none; stroke: currentColor; stroke-width: 1.25; stroke-linejoin: round; }
.mgb-main { stroke-width: 2.25; }
.mgb-dashed { stroke-dasharray: 4 3; }
.mgb-dotted { stroke-width: 4; stroke-linecap: round; stroke-dasharray: 0 9; }
.mgb-under { fill: currentColor; opacity: 0.1; }
.mgb-legend { display: flex; flex-wrap: wrap; justify-content: center; gap: 0 10px; font-size: 11px; line-height: 16px; color: var(--colorNeutralForeground2); }
.mgb-legend svg { margin-right: 4px; }
.mgb-table { width: 100%; border-collapse: collapse; font-size: 12px; font-variant-numeric: tabular-nums; }
.mgb-table :is(th, td) { padding: 0 0 0 6px; text-align: right; white-space: nowrap; }
.mgb-table :is(th, td):first-child { padding: 0; text-align: left; white-space: normal; }
.mgb-table tbody { border-block: 1px solid var(--colorNeutralStroke2); }
`;
