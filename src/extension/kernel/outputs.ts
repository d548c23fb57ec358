import { inspect } from 'node:util';
import { UsageError } from '../../errors';
import { view, type ViewOptions } from '../../views/display';
import type { FigureBlock, View } from '../../views/format/view';
import { toMarkdown } from '../../views/markdown';
import { isRecords, recordsView } from '../../views/records-view';
import { isResult, toCellViews } from '../../analyses/to-view';
import type { Output } from './protocol';

/** A runaway loop must not fill the notebook. */
const MOST = { lines: 2000, characters: 200_000, displays: 100 } as const;

/** Turns what one cell prints and displays into outputs, up to a cap. */
export class CellOutputs {
  private lines = 0;
  private characters = 0;
  private displays = 0;

  constructor(
    private readonly send: (output: Output) => void,
    private readonly defaults: ViewOptions = {},
  ) {}

  write(type: 'stdout' | 'stderr', text: string): void {
    const isFull = (): boolean => this.lines > MOST.lines || this.characters > MOST.characters;
    if (isFull()) return;
    const fitting = text
      .slice(0, MOST.characters - this.characters)
      .split(/(?<=\n)/, MOST.lines - this.lines)
      .join('');
    this.characters += text.length;
    this.lines += Math.max(1, text.split('\n').length - 1);
    if (fitting) this.send({ type, text: fitting });
    if (isFull()) this.warn(`prints at most ${MOST.lines} lines or ${MOST.characters} characters`);
  }

  display(value: unknown, options: ViewOptions = {}): void {
    if (value === undefined || !this.hasRoom()) return;
    if (isResult(value)) toCellViews(value, { ...this.defaults, ...options }).forEach((one) => this.show(one));
    else if (isRecords(value) && !value.some(isResult)) this.show(recordsView(value, briefly));
    else
      this.send({
        type: 'text',
        text: (typeof value === 'string' ? value : inspect(value, { depth: 3 })).slice(0, MOST.characters),
      });
  }

  plot(traces: unknown, layout: unknown = {}): void {
    const data = [traces].flat();
    if (!isRecords(data) || !isRecords([layout])) {
      throw new UsageError(
        "plot takes Plotly's traces and layout, as in plot([{ x: [1, 2], y: [3, 4] }], { height: 300 }).",
      );
    }
    const json = JSON.stringify({ type: 'figure', data, layout }, (_, item: unknown) =>
      ArrayBuffer.isView(item) ? Array.from(item as Float64Array) : item,
    );
    if (this.hasRoom()) this.show(view('figure', {}, [JSON.parse(json) as FigureBlock]));
  }

  private show(shown: View): void {
    this.send({ type: 'view', view: shown, markdown: toMarkdown(shown) });
  }

  private hasRoom(): boolean {
    if (this.displays === MOST.displays) this.warn(`displays at most ${MOST.displays} values`);
    return this.displays++ < MOST.displays;
  }

  private warn(limit: string): void {
    this.send({ type: 'stderr', text: `The rest is left out: a cell ${limit}.\n` });
  }
}

function briefly(value: unknown): string {
  return inspect(value, { depth: 1, breakLength: Infinity, maxArrayLength: 5 });
}
