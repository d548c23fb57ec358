import { defineDetector } from '../define';
import { PAUSE } from '../pause';
import { startAlongLine } from './along-line';
import { INSULIN_PARAMETERS, insulinAction, warnOfNoBoluses } from './insulin';

const STEP_MINUTES = 5;
const AVERAGED_STEPS = 4;
/** mg/dL. A step that needs a lower reading is skipped. */
const LOWEST_READING = 40;
/** mg/dL. A rise below this is taken for the recovery from a low. */
const LOWEST_MEAL_GLUCOSE = 80;
/** More insulin on board than this many hours of basal insulin is taken for a meal bolus. */
const BASAL_HOURS = 2;
const INSULIN_CURVE = { durationMinutes: 300, delayMinutes: 0 } as const;

/** Autotune's categoriser labels samples as an unannounced meal (UAM). The start of each label is read as an alarm. */
export const oref0 = defineDetector({
  id: 'oref0',
  name: "oref0's meal rule",
  citation: 'openaps/oref0 0.7.1, the categoriser of Autotune.',
  parameters: {
    deviationThreshold: {
      default: 6,
      range: [0, 50],
      unit: 'mg/dL per 5 min',
      meaning: 'A meal begins when the deviation, which is the mean change of the last 20 min, is above this.',
    },
    pause: { ...PAUSE, default: 60 },
    ...INSULIN_PARAMETERS,
    basalRate: {
      default: 1,
      range: [0.05, 10],
      unit: 'U/h',
      meaning: 'With boluses, a meal also begins when more than two hours of this rate is on board.',
    },
  },
  presets: { paper: { deviationThreshold: 6, pause: 0 } },
  signals: {
    deviation: { label: 'Deviation', unit: 'mg/dL per 5 min', threshold: 'deviationThreshold' },
    onBoard: {
      label: 'Insulin on board, if boluses are used',
      unit: 'U',
      threshold: ({ basalRate }) => [BASAL_HOURS * basalRate],
      secondary: true,
    },
  },
  warn: warnOfNoBoluses,
  start: startAlongLine(STEP_MINUTES, ({ deviationThreshold, insulin, insulinSensitivity, basalRate }, boluses) => {
    const actionAt = insulinAction(insulin === 'boluses' ? boluses : [], INSULIN_CURVE);
    const levels: number[] = [];
    let isLabelled = false;
    let isStillRising = false;

    return ({ time, glucose }, signals) => {
      const from = levels.push(glucose) - 1 - AVERAGED_STEPS;
      const { onBoard, activity } = actionAt(time);
      signals.onBoard = onBoard;
      signals.deviation = NaN;
      if (from < 0 || Math.min(glucose, levels[from]) < LOWEST_READING) return false;

      const change = (glucose - levels[from]) / AVERAGED_STEPS + STEP_MINUTES * insulinSensitivity * activity;
      const deviation = glucose < LOWEST_MEAL_GLUCOSE ? Math.min(change, 0) : change;
      signals.deviation = deviation;
      const wasLabelled = isLabelled;
      isLabelled = isStillRising || deviation > deviationThreshold || onBoard > BASAL_HOURS * basalRate;
      isStillRising = isLabelled && deviation > 0;
      return isLabelled && !wasLabelled;
    };
  }),
});
