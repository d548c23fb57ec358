import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';

export const PLOTLY = createRequire(import.meta.url).resolve('plotly.js-dist-min');

/** Plotly's list of trace types begins with bar, box and heatmap. Scatter is in its core. Our views need no others. */
const VIEW_TRACE_TYPES = 3;

/**
 * Plotly as a script that sets the global `prandialPlotly`. V8 parses its 4.8 MB again for each function around it that
 * it compiles lazily, so the wrappers go, and a bundler adds none. That more than halves the time it takes to load.
 */
export function unwrappedPlotly() {
  const [licence, body] = match(
    /^(\/\*[^]*?\*\/)[^]*?"use strict";var Plotly=\(\(\)=>\{([^]*)window\.Plotly = Plotly;/,
    readFileSync(PLOTLY, 'utf8'),
  );
  return `${licence}\n"use strict";globalThis.prandialPlotly=(function(){${toAscii(withLazyTraceTypes(body))}`;
}

/** Setting up the 3D plots and maps takes most of the rest, so they wait for `registerAllTraceTypes()`. */
function withLazyTraceTypes(code) {
  const [before, plotly, list, after] = match(/^([^]*;)([\w$]+)\.register\(\[([\w$(),]+)\]\)([^]*)$/, code);
  const first = list.split(',').slice(0, VIEW_TRACE_TYPES).join();
  const rest = list.split(',').slice(VIEW_TRACE_TYPES).join();
  return `${before}${plotly}.register([${first}]);${plotly}.registerAllTraceTypes=()=>${plotly}.register([${rest}])${after}`;
}

function match(pattern, text) {
  const groups = pattern.exec(text)?.slice(1);
  if (!groups) throw new Error("Plotly's bundle is built in a new way. Change scripts/plotly.mjs to match.");
  return groups;
}

/** Its few other characters are all in strings. Escaped, they survive any page's encoding. */
function toAscii(code) {
  return code.replace(/[^\t\n -~]/g, (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`);
}
