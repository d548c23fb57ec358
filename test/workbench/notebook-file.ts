import { KERNEL_METADATA } from '../../src/extension/notebook/identity';

/** An .ipynb of code cells, each given as its code or as its code and saved outputs. */
export function notebookOf(...cells: (string | { code: string; outputs: object[] })[]) {
  const saved = cells.map((cell) => {
    const { code, outputs } = typeof cell === 'string' ? { code: cell, outputs: [] } : cell;
    return { cell_type: 'code', execution_count: null, metadata: {}, source: [code], outputs };
  });
  return JSON.stringify({ cells: saved, metadata: KERNEL_METADATA, nbformat: 4, nbformat_minor: 2 });
}
