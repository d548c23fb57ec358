import type { Frame } from 'playwright-core';
import type { Workbench } from './workbench';

/** Text as a reader sees it, whatever kind of space it holds. */
export const words = (text: string) => text.replace(/\s+/g, ' ').trim();

/** Reads what Plotly drew in a frame. */
export function plotOf(frame: Frame, selector = '.glucose-plot', index = 0) {
  return frame
    .locator(`${selector}.js-plotly-plot`)
    .nth(index)
    .evaluate((plot: HTMLElement & { data: Record<string, unknown[]>[]; layout: { xaxis: { range: string[] } } }) => ({
      traces: Object.fromEntries(plot.data.map((trace) => [trace.name, JSON.parse(JSON.stringify(trace))])),
      range: plot.layout.xaxis.range,
      labels: [...plot.querySelectorAll('text')].map((text) => text.textContent),
      lineColor: plot.querySelector<SVGElement>('.js-line')?.style.stroke,
    }));
}

export function tilesOf(frame: Frame, view: string) {
  return frame
    .locator(`[data-view="${view}"] .tile`)
    .evaluateAll((tiles) =>
      Object.fromEntries(
        tiles.map((tile) => [
          tile.querySelector('dt')!.textContent,
          tile.querySelector('.value')!.textContent!.replace(/\s/g, ' '),
        ]),
      ),
    );
}

/** The Prandial panel that is on screen. */
export class Panel {
  constructor(readonly frame: Frame) {}

  static async in(workbench: Workbench, status = 'done') {
    return new Panel(await workbench.frameWith(`.prandial[data-status="${status}"]`));
  }

  async findings() {
    return words(await this.frame.locator('main > .findings').innerText());
  }

  async problem() {
    return words(await this.frame.locator('.problem > span').innerText());
  }

  async pick(field: string, option: string) {
    const dropdown = this.frame.locator(`[data-field="${field}"] vscode-dropdown`);
    await dropdown.click();
    await dropdown.getByRole('option', { name: option, exact: true }).click();
  }

  picked(field: string) {
    return this.frame
      .locator(`[data-field="${field}"] vscode-dropdown`)
      .evaluate((node: HTMLSelectElement) => node.value);
  }

  async type(field: string, value: string) {
    const box = this.frame.locator('details.parameters');
    if ((await box.getAttribute('open')) === null) await box.locator('summary').click();
    await this.frame.locator(`[data-field="${field}"] input`).fill(value);
  }

  async exportAs(workbench: Workbench, label: string, name: string) {
    await this.click('Export…');
    await workbench.pick(label);
    await workbench.answerDialog(name);
    await workbench.page.locator('.notification-toast', { hasText: `Wrote ${name}` }).waitFor();
  }

  click(name: string) {
    return this.frame.getByRole('button', { name, exact: true }).click();
  }
}
