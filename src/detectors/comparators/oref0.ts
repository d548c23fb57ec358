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
  name: 'oref0 unannounced meal',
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
      label: 'Insulin on board',
      unit: 'U',
      threshold: ({ basalRate }) => [BASAL_HOURS * basalRate],
      secondary: true,
    },
  },
  warn: warnOfNoBoluses,
  start: startAlongLine({
    intervalMinutes: STEP_MINUTES,
    dependsOn: ['insulin', 'insulinSensitivity'],
    extract({ insulin, insulinSensitivity }, boluses) {
      const actionAt = insulinAction(insulin === 'boluses' ? boluses : [], INSULIN_CURVE);
      const recent = new Array<number>(AVERAGED_STEPS).fill(NaN);

      return ({ time, glucose }) => {
        recent.push(glucose);
        const earlier = recent.shift() ?? NaN;
        const { onBoard, activity } = actionAt(time);
        const isUsable = Math.min(glucose, earlier) >= LOWEST_READING;
        const change = (glucose - earlier) / AVERAGED_STEPS + STEP_MINUTES * insulinSensitivity * activity;
        const deviation = glucose < LOWEST_MEAL_GLUCOSE ? Math.min(change, 0) : change;
        return { deviation: isUsable ? deviation : NaN, onBoard };
      };
    },
    decide({ deviationThreshold, basalRate }) {
      let isLabelled = false;
      let isStillRising = false;

      return ({ deviation, onBoard }, signals) => {
        signals.deviation = deviation;
        signals.onBoard = onBoard;
        if (Number.isNaN(deviation)) return false;
        const wasLabelled = isLabelled;
        isLabelled = isStillRising || deviation > deviationThreshold || onBoard > BASAL_HOURS * basalRate;
        isStillRising = isLabelled && deviation > 0;
        return isLabelled && !wasLabelled;
      };
    },
  }),
});
