import { isDaytime } from '../../detectors/ensemble/alarm';
import { MINUTES_PER_HOUR, type Time } from '../../recording/time';
import { BolusCalculator } from '../bolus-calculator';
import { simulateTrajectory } from '../trajectory';
import { LiveDetector, type ConfiguredDetector } from '../live-detector';
import type { Patient } from '../patients/patient';
import type { Scenario } from '../scenario';
import { STEPS_PER_HOUR } from '../steps';
import type { TrajectoryWithAlarms } from '../trials/design';
import { estimateCarbs } from './carb-estimate';

const LOCKOUT_MINUTES = 3 * MINUTES_PER_HOUR;

export interface OpenLoopTrajectory extends TrajectoryWithAlarms {
  /** One per alarm. */
  readonly estimatedGrams: readonly number[];
}

/** Ibrahim 2024, Fig. 3: a flat basal rate, and the calculator's bolus for each meal that is announced or detected. */
export function runOpenLoop(patient: Patient, scenario: Scenario, detector?: ConfiguredDetector): OpenLoopTrajectory {
  const calculator = new BolusCalculator(patient);
  const liveDetector = detector && new LiveDetector(detector);
  const basal = patient.basalRate;
  const history: number[] = [];
  const alarms: Time[] = [];
  const estimatedGrams: number[] = [];
  let lastDosed = -Infinity;
  liveDetector?.record({ time: -Infinity, basal });

  const trajectory = simulateTrajectory(patient, scenario, (input) => {
    const { time, glucose, meal } = input;
    history.push(glucose);
    let bolus = 0;
    if (meal && !meal.unannounced) {
      bolus = calculator.bolusFor(meal.countedGrams, glucose);
      liveDetector?.record({ time, bolus, carbs: meal.countedGrams });
      lastDosed = time;
    }

    // Section 2.4: an alarm is disregarded at night, and within three hours of a bolus.
    if (liveDetector?.alarms(input) && isDaytime(time) && time - lastDosed > LOCKOUT_MINUTES) {
      const grams = estimateCarbs(history.slice(-STEPS_PER_HOUR - 1));
      bolus = calculator.bolusFor(grams, glucose);
      liveDetector.record({ time, bolus });
      alarms.push(time);
      estimatedGrams.push(grams);
      if (bolus > 0) lastDosed = time;
    }

    const insulinOnBoard = calculator.insulinOnBoard + bolus;
    calculator.step(bolus);
    return { basal, bolus, insulinOnBoard };
  });
  return { ...trajectory, alarms, estimatedGrams };
}
