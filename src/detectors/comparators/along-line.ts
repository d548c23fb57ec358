import type { Time } from '../../recording/time';
import type { MealEstimate, Sample, Stepper, StepperContext } from '../detector';
import { startInStages } from '../stages';

/** A point on the straight line from one reading to the next. */
export type Point = Pick<Sample, 'time' | 'glucose' | 'lastCalibration'>;

export interface Dose {
  readonly time: Time;
  readonly units: number;
}

/** A rule that expects a reading every `intervalMinutes`. Both stages are made anew for each run of samples. */
interface EvenlySampledRule<S, Name extends keyof S, Features> {
  readonly intervalMinutes: number;
  readonly dependsOn: readonly Name[];
  /** `boluses` grows as they are given, and keeps those of earlier runs. */
  readonly extract: (settings: Pick<S, Name>, boluses: readonly Dose[]) => (point: Point) => Features;
  readonly decide: (settings: S) => (features: Features, signals: Record<string, number>) => MealEstimate | boolean;
}

/**
 * Makes a detector's `start`. When a reading comes, the rule steps along the line from the reading before, so it needs
 * no later one. Its first alarm takes the time of the new reading, and is dropped if that is within the pause.
 */
export function startAlongLine<S extends { readonly pause: number }, Name extends keyof S, Features>(
  rule: EvenlySampledRule<S, Name, Features>,
): (settings: S, context: StepperContext) => Stepper {
  return startInStages({
    dependsOn: rule.dependsOn,
    extract(settings: Pick<S, Name>, { stepMinutes }) {
      const boluses: Dose[] = [];
      let extract: (point: Point) => Features;
      let previous: Point;
      let minutes = 0;

      return (sample) => {
        const { time, held, restarted, bolus } = sample;
        if (bolus > 0) boluses.push({ time, units: bolus });
        minutes += stepMinutes;
        if (held) return undefined;
        if (restarted) extract = rule.extract(settings, boluses);
        const count = restarted ? 1 : Math.round(minutes / rule.intervalMinutes);
        const steps: Features[] = [];
        for (let step = 1; step < count; step++) steps.push(extract(pointBetween(previous, sample, step, count)));
        previous = { time, glucose: sample.glucose, lastCalibration: sample.lastCalibration };
        steps.push(extract(previous));
        minutes = 0;
        return { time, restarted, steps };
      };
    },
    decide(settings: S) {
      const unplotted = {};
      let decide: ReturnType<typeof rule.decide>;
      let lastAlarm = -Infinity;

      return ({ time, restarted, steps }, signals) => {
        if (restarted) decide = rule.decide(settings);
        let alarm: MealEstimate | boolean = false;
        for (const features of steps) {
          // The plot keeps the signals of the step that raised the alarm.
          if (alarm) decide(features, unplotted);
          else alarm = decide(features, signals);
        }
        if (!alarm || time - lastAlarm < settings.pause) return false;
        lastAlarm = time;
        return alarm;
      };
    },
  });
}

function pointBetween(from: Point, to: Point, step: number, count: number): Point {
  return {
    time: from.time + ((to.time - from.time) * step) / count,
    glucose: from.glucose + ((to.glucose - from.glucose) * step) / count,
    lastCalibration: to.lastCalibration,
  };
}
