import { words, type Panel } from './panel';

const millisecondsOf = (time: string) => Date.parse(`${time.replace(' ', 'T')}Z`);

/** The review controls of a panel. The mouse aims by the plot's own axis, so the strip must line up with it. */
export class Review {
  constructor(readonly panel: Panel) {}

  static async open(panel: Panel) {
    await panel.click('Review meals');
    return new Review(panel);
  }

  async status() {
    return words(await this.panel.frame.locator('.review .selection').innerText());
  }

  async remaining() {
    return parseInt(await this.panel.frame.locator('.review .remaining').innerText()) || 0;
  }

  /** Those in the plot's window, as "time, grams, food". */
  meals() {
    return this.panel.frame
      .locator('.handle.meal')
      .evaluateAll((handles) => handles.map(({ ariaLabel }) => ariaLabel!.split(/\.( |$)/)[0]));
  }

  async press(...keys: string[]) {
    for (const key of keys) await this.panel.frame.page().keyboard.press(key);
  }

  /** Goes from one doubtful event to the next, until one's description has this text. */
  async stepTo(text: string) {
    for (let left = await this.remaining(); left > 0; left--) {
      await this.press('n');
      if ((await this.status()).includes(text)) return;
    }
    throw new Error(`No doubtful event has "${text}".`);
  }

  async click(time: string) {
    await this.mouse.click(...(await this.pointAt(time)));
  }

  async doubleClick(time: string) {
    await this.mouse.dblclick(...(await this.pointAt(time)));
  }

  async drag(time: string, { minutes = 0, pixelsUp = 0 }) {
    const [from, [x, y]] = [await this.pointAt(time), await this.pointAt(time, minutes)];
    await this.mouse.move(...from);
    await this.mouse.down();
    await this.mouse.move(x, y - pixelsUp, { steps: 4 });
    await this.mouse.up();
  }

  private get mouse() {
    return this.panel.frame.page().mouse;
  }

  private async pointAt(time: string, minutesLater = 0): Promise<[number, number]> {
    const { frame } = this.panel;
    // In one step, since a result may replace the plot at any moment.
    const { range, left, width } = await (
      await frame.waitForFunction(() => {
        const plot = document.querySelector<HTMLElement & { layout?: { xaxis: { range: string[] } } }>('.glucose-plot');
        const [axis, track] = ['.nsewdrag', '.track'].map((name) =>
          document.querySelector(name)?.getBoundingClientRect(),
        );
        return plot?.layout && axis && { range: plot.layout.xaxis.range, left: axis.x - track!.x, width: axis.width };
      })
    ).jsonValue();
    const [from, to] = range.map(millisecondsOf);
    const share = (millisecondsOf(time) + 60_000 * minutesLater - from) / (to - from);
    const { x, y, height } = (await frame.locator('.track').boundingBox())!;
    return [x + left + share * width, y + height / 2];
  }
}
