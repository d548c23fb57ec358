import { isDaytime } from '../../detectors/ensemble/alarm';
import { MINUTES_PER_HOUR, type Time } from '../../recording/time';
import { BolusCalculator } from '../bolus-calculator';
import { runCourse } from '../course';
import { LiveDetector, type ChosenDetector } from '../live-detector';
import type { Patient } from '../patients/patient';
import type { Scenario } from '../scenario';
import { STEPS_PER_HOUR } from '../steps';
import type { TreatedCourse } from '../trials/design';
import { estimateCarbs } from './carb-estimate';

const QUIET_MINUTES = 3 * MINUTES_PER_HOUR;

export interface CompensatedCourse extends TreatedCourse {
  /** One an alarm. */
  readonly estimatedGrams: readonly number[];
}

/** Ibrahim 2024, Fig. 3: a flat basal rate, and the calculator's bolus for each meal that is announced or detected. */
export function runOpenLoop(patient: Patient, scenario: Scenario, detector?: ChosenDetector): CompensatedCourse {
  const calculator = new BolusCalculator(patient);
  const watcher = detector && new LiveDetector(detector);
  const basal = patient.basalRate;
  const history: number[] = [];
  const alarms: Time[] = [];
  const estimatedGrams: number[] = [];
  let lastDosed = -Infinity;
  watcher?.note({ time: -Infinity, basal });

  const course = runCourse(patient, scenario, (moment) => {
    const { time, glucose, meal } = moment;
    history.push(glucose);
    let bolus = 0;
    if (meal && !meal.unannounced) {
      bolus = calculator.bolusFor(meal.countedGrams, glucose);
      watcher?.note({ time, bolus, carbs: meal.countedGrams });
      lastDosed = time;
    }

    // Section 2.4: an alarm is disregarded at night, and within three hours of a bolus.
    if (watcher?.alarms(moment) && isDaytime(time) && time - lastDosed > QUIET_MINUTES) {
      const grams = estimateCarbs(history.slice(-STEPS_PER_HOUR - 1));
      bolus = calculator.bolusFor(grams, glucose);
      watcher.note({ time, bolus });
      alarms.push(time);
      estimatedGrams.push(grams);
      if (bolus > 0) lastDosed = time;
    }

    const insulinOnBoard = calculator.insulinOnBoard + bolus;
    calculator.step(bolus);
    return { basal, bolus, insulinOnBoard };
  });
  return { ...course, alarms, estimatedGrams };
}
