import { expect } from 'vitest';
import type { Workbench } from './workbench';

export { notebookOf } from './notebook-file';

interface SavedCell {
  cell_type: string;
  source: string[];
  execution_count?: number | null;
  outputs?: { output_type: string; text?: string[]; traceback?: string[]; data?: Record<string, unknown> }[];
}

/** The notebook editor that is on screen. */
export class Notebook {
  private constructor(
    private readonly workbench: Workbench,
    private readonly name: string,
  ) {}

  static async open(workbench: Workbench, name: string) {
    await workbench.openFile(name);
    return Notebook.active(workbench, name);
  }

  static async active(workbench: Workbench, name = '') {
    const notebook = new Notebook(workbench, name);
    await notebook.editor.locator('.kernel-label', { hasText: 'Prandial' }).waitFor();
    return notebook;
  }

  get editor() {
    return this.workbench.page.locator('.notebookOverlay:visible');
  }

  toolbar(name: string) {
    return this.editor.locator('.notebook-toolbar-container').getByRole('button', { name }).click();
  }

  cell(index: number) {
    return this.editor.locator(`.code-cell-row[data-index="${index}"]`);
  }

  async runCell(index: number) {
    await this.cell(index).locator('.view-lines').click();
    await this.cell(index).locator('.run-button-container .action-label').first().click();
  }

  /** VS Code draws only the outputs that are near the screen. */
  async scrollTo(selector: string) {
    const { page } = this.workbench;
    const frame = await this.workbench.frameWith('.in-notebook');
    const { x, y } = (await this.editor.boundingBox())!;
    await page.mouse.move(x + 15, y + 300);
    await expect
      .poll(async () => {
        if (await frame.locator(selector).count()) return true;
        await page.mouse.wheel(0, 400);
        return false;
      })
      .toBe(true);
    return frame;
  }

  /** Saves, and reads the code cells back from the file. */
  async saved(): Promise<SavedCell[]> {
    // A cell that is still running dirties the notebook again, so one save may not be enough.
    const clean = this.workbench.page.locator('.tab.active:not(.dirty)');
    await expect
      .poll(() => this.workbench.command('File: Save').then(() => clean.waitFor({ timeout: 1500 })))
      .toBeUndefined();
    return JSON.parse(this.workbench.read(this.name)).cells.filter((cell: SavedCell) => cell.cell_type === 'code');
  }

  /** The text of each code cell's outputs, as saved. */
  async outputs() {
    return (await this.saved()).map(({ outputs = [] }) =>
      outputs
        .flatMap(
          ({ text, traceback, data }) =>
            text ?? traceback?.join('\n') ?? data?.['text/markdown'] ?? data?.['text/plain'],
        )
        .join(''),
    );
  }
}
