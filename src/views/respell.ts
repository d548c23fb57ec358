import { respellOptions } from '../messages';
import type { Block, View } from './format/view';

/** The view with each option that its advice mentions named as one interface names it. */
export function respellView(view: View, spell: (option: string) => string | undefined): View {
  const respell = (text: string): string => respellOptions(text, spell);
  const blocks = view.blocks.map((block): Block => {
    if (block.type === 'note') return { ...block, text: respell(block.text) };
    return block.type === 'table' ? { ...block, rows: block.rows.map((row) => row.map(respell)) } : block;
  });
  return { ...view, blocks };
}
