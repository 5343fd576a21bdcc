/** Colours are the Inspector's own variables, so they follow its theme. The playground defines them too. */
export const STYLES = `
.mgb-section { container-type: inline-size; }
.mgb-value { display: flex; align-items: center; gap: 4px; width: 150px; }
.mgb-sliding { width: clamp(150px, 100cqw - 176px, 320px); }
.mgb-sliding > :first-child, .mgb-box { flex: 1; min-width: 0; }
.mgb-section .mgb-sliding * { touch-action: pan-y; }
.mgb-number { flex: none; width: 60px; }
.mgb-number input { padding-inline: 2px 5px; }
.mgb-fill.mgb-fill, .mgb-fill > span { width: 100%; min-width: 0; }
.mgb-swatch { flex: none; width: 26px; height: 24px; padding: 0; border: 0; background: none; cursor: pointer; }
.mgb-buttons { display: flex; flex-wrap: wrap; gap: 4px; margin: 2px 0; }
.mgb-buttons button { flex: auto; min-width: 0; padding-inline: 6px; }
.mgb-finding { display: flex; flex-direction: column; align-items: start; gap: 4px; margin: 4px 0; padding: 4px 8px 6px; border-left: 3px solid var(--colorPaletteMarigoldBorderActive); font-size: 12px; line-height: 16px; overflow-wrap: anywhere; background: var(--colorNeutralBackground3); }
.mgb-notice { margin: 4px 0; overflow-wrap: anywhere; }
.mgb-code { margin: 4px 0; padding: 6px; white-space: pre-wrap; overflow-wrap: anywhere; user-select: all; font-size: 11px; background: var(--colorNeutralBackground3); }
.mgb-caption { margin: 2px 0; font-size: 11px; line-height: 15px; overflow-wrap: anywhere; color: var(--colorNeutralForeground3); }
.mgb-heading { display: flex; align-items: center; gap: 6px; margin-top: 4px; white-space: nowrap; }
.mgb-heading > span { flex: 1; text-align: right; font-size: 12px; color: var(--colorNeutralForeground2); }
.mgb-heading button { min-width: 0; padding: 0 5px; }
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
.mgb-histogram { display: block; cursor: ew-resize; touch-action: pan-y; user-select: none; }
.mgb-bars { fill: var(--colorNeutralForeground3); opacity: 0.55; }
.mgb-glows { fill: var(--colorPaletteMarigoldBorderActive); opacity: 0.9; }
.mgb-knee { color: var(--colorBrandForeground1); stroke-width: 2; }
.mgb-metered { fill: var(--colorNeutralForeground1); opacity: 0.16; }
.mgb-peak { fill: var(--colorNeutralForeground1); stroke: var(--colorNeutralBackground1); }
.mgb-handle { fill: var(--colorNeutralForeground1); stroke: var(--colorNeutralForeground1); stroke-width: 1.25; }
.mgb-legend { display: flex; flex-wrap: wrap; justify-content: center; gap: 0 10px; font-size: 11px; line-height: 16px; color: var(--colorNeutralForeground2); }
.mgb-legend svg { margin-right: 4px; }
.mgb-table { width: 100%; border-collapse: collapse; font-size: 12px; font-variant-numeric: tabular-nums; }
.mgb-table :is(th, td) { padding: 0 0 0 6px; text-align: right; white-space: nowrap; }
.mgb-table :is(th, td):first-child { padding: 0; text-align: left; white-space: normal; }
.mgb-table tbody { border-block: 1px solid var(--colorNeutralStroke2); }
.mgb-readout th { font-weight: normal; color: var(--colorNeutralForeground3); }
.mgb-readout td { white-space: normal; overflow-wrap: anywhere; }
`;
