import * as vscode from 'vscode';
import { VIEW_MIME_TYPE } from '../../views/format/view';
import type { CellError, Output } from '../kernel/protocol';
import { withoutAnchors } from '../plain-text';

const { NotebookCellOutput, NotebookCellOutputItem: Item } = vscode;

/** Writes a cell's outputs in order. Lines that come while the editor is busy are sent to it together. */
export class OutputWriter {
  private readonly pending: Output[] = [];
  private written: Thenable<void>;
  private stream?: { readonly type: string; readonly output: vscode.NotebookCellOutput };

  constructor(private readonly execution: vscode.NotebookCellExecution) {
    this.written = execution.clearOutput();
  }

  add(output: Output): void {
    const last = this.pending.at(-1);
    if ((output.type === 'stdout' || output.type === 'stderr') && last?.type === output.type) {
      this.pending[this.pending.length - 1] = { ...output, text: last.text + output.text };
      return;
    }
    this.pending.push(output);
    this.written = this.written.then(() => this.writeNext());
  }

  async finish(error?: CellError): Promise<void> {
    await this.written;
    if (!error) return;
    const item = Item.error({ ...error, stack: withoutAnchors(error.stack) });
    await this.execution.appendOutput(new NotebookCellOutput([item]));
  }

  private async writeNext(): Promise<void> {
    const next = this.pending.shift();
    if (!next) return;
    if (this.stream?.type === next.type) return this.execution.appendOutputItems(toItems(next), this.stream.output);
    const output = new NotebookCellOutput(toItems(next));
    this.stream = next.type === 'stdout' || next.type === 'stderr' ? { type: next.type, output } : undefined;
    return this.execution.appendOutput(output);
  }
}

function toItems(output: Output): vscode.NotebookCellOutputItem[] {
  switch (output.type) {
    case 'stdout':
      return [Item.stdout(output.text)];
    case 'stderr':
      return [Item.stderr(output.text)];
    case 'text':
      return [Item.text(output.text)];
    case 'view':
      return [Item.json(output.view, VIEW_MIME_TYPE), Item.text(output.markdown, 'text/markdown')];
  }
}
