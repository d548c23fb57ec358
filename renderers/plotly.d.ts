import type Plotly from 'plotly.js-dist-min';

declare global {
  /** Plotly is built once, as a script of its own, which the panel, the notebook and the report each load. */
  var prandialPlotly: typeof Plotly & {
    /** It starts with only the trace types of our own views. scripts/plotly.mjs adds this. */
    registerAllTraceTypes(): void;
  };
}
