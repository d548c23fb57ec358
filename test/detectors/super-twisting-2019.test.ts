import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { detect } from '../../src/detectors/detect';
import { superTwisting2019 } from '../../src/detectors/super-twisting-2019';
import { read } from '../../src/formats/read';
import { formatTime } from '../../src/recording/time';
import { ExplicitSuperTwisting } from '../../src/signal/explicit-super-twisting';
import { levantGains } from '../../src/signal/super-twisting-observer';

const START = Date.UTC(2024, 0, 1) / 60_000;

/** Minutes from the start of twelve hours of `glucoseAt` to each alarm. */
function alarmsOn(glucoseAt: (minute: number) => number, preset: string) {
  const rows = Array.from({ length: 144 }, (_, step) => `${formatTime(START + 5 * step)},${glucoseAt(5 * step)}`);
  const data = read([{ name: 'trace.csv', content: ['time,glucose', ...rows].join('\n') }]);
  return detect(data, superTwisting2019, { preset }).people[0].detections.map(({ time }) => time - START);
}

/** The largest residual over the second half of `minutes`. */
function lateResidual(glucoseAt: (minute: number) => number, minutes: number, substeps: number, filter: number) {
  const observer = new ExplicitSuperTwisting(glucoseAt(0), 5, substeps, filter);
  const residuals = Array.from({ length: minutes / 5 }, (_, step) => {
    observer.step(glucoseAt(5 * (step + 1)), levantGains(0.02));
    return Math.abs(observer.residual);
  });
  return Math.max(...residuals.slice(minutes / 10));
}

describe('the explicit super-twisting observer', () => {
  it('converges on any trace that bends by less than half its bound', () => {
    const [slopes, bends] = [fc.integer({ min: -20, max: 20 }), fc.integer({ min: -10, max: 10 })];
    fc.assert(
      fc.property(slopes, bends, (slope, bend) => {
        expect(lateResidual((t) => (slope / 10) * t + (bend / 2000) * t * t, 1000, 50, 0)).toBeLessThan(0.1);
      }),
      { seed: 1, numRuns: 50 },
    );
  });

  it('falls behind a trace that bends by more', () => {
    expect(lateResidual((t) => 0.025 * t * t, 120, 50, 0)).toBeGreaterThan(20);
  });

  it('chatters less with substeps, and less again with the filter', () => {
    const chatter = (substeps: number, filter: number) => lateResidual((t) => 0.37 * t, 1000, substeps, filter);
    expect(chatter(5, 0)).toBeLessThan(chatter(1, 0) / 10);
    expect(chatter(5, 5)).toBeLessThan(chatter(5, 0));
  });
});

describe.each(['default', 'paper', 'simulator'])('super-twisting-2019, %s', (preset) => {
  it('raises one alarm on a meal, within 45 minutes', () => {
    const alarms = alarmsOn((t) => 100 + 2 * Math.max(0, Math.min(60, t - 300)), preset);
    expect(alarms).toHaveLength(1);
    expect(alarms[0]).toBeGreaterThan(300);
    expect(alarms[0]).toBeLessThanOrEqual(345);
  });

  it('is silent through a slow rise, and where a fall ends', () => {
    expect(alarmsOn((t) => 100 + 0.2 * t, preset)).toEqual([]);
    expect(alarmsOn((t) => Math.max(90, 300 - 2 * t), preset)).toEqual([]);
  });
});
