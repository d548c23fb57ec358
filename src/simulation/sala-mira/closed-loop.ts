import type { Time } from '../../recording/time';
import { simulateTrajectory } from '../trajectory';
import { LiveDetector, type ConfiguredDetector } from '../live-detector';
import type { Patient } from '../patients/patient';
import type { Meal, Scenario } from '../scenario';
import { STEP_MINUTES } from '../steps';
import type { TrajectoryWithAlarms } from '../trials/design';
import { BolusSeries, type BolusingSettings } from './bolusing';
import { Controller } from './controller';
import type { DesignModel } from './design-model';
import { slidingModeObserver } from './observers';

/** What is done about meals, besides the controller's own response to them. */
export interface MealHandling {
  /** The grams that the patient enters for a meal. */
  readonly announce?: (meal: Meal) => number;
  readonly detector?: ConfiguredDetector;
  /** Without this, alarms are recorded but give no bolus. */
  readonly bolusing?: BolusingSettings & { readonly model: DesignModel };
}

/** The artificial pancreas of Sala-Mira 2019, Fig. 1. */
export function runClosedLoop(
  patient: Patient,
  scenario: Scenario,
  { announce, detector, bolusing }: MealHandling,
): TrajectoryWithAlarms {
  const controller = new Controller(patient);
  const observer = bolusing && slidingModeObserver(bolusing.model, STEP_MINUTES);
  const liveDetector = detector && new LiveDetector(detector);
  const alarms: Time[] = [];
  let series: BolusSeries | undefined;
  let previous: { time: Time; glucose: number } | undefined;
  liveDetector?.record({ time: -Infinity, basal: patient.basalRate });

  const trajectory = simulateTrajectory(patient, scenario, (input) => {
    const { time, glucose, held, meal } = input;
    const rate = previous ? (glucose - previous.glucose) / (time - previous.time) : 0;
    const reading = held ? undefined : { time, glucose, rate };
    previous = reading ?? previous;

    const isAlarm = liveDetector?.alarms(input) ?? false;
    if (isAlarm) alarms.push(time);

    // Eq. 32, dividing by the carb ratio, which is g/U.
    let bolus = meal && announce ? announce(meal) / patient.carbRatio : 0;
    if (bolusing && observer) {
      const appearance = observer(held ? NaN : glucose, controller.insulin.active);
      const now = { time, glucose, rate, appearance };
      if (isAlarm) series = new BolusSeries(now, patient, bolusing);
      if (series && !held) bolus += isAlarm ? series.firstBolus : series.step(now);
    }

    const insulinOnBoard = controller.insulin.onBoard + bolus;
    const basal = controller.step(reading, bolus, series?.raisesOffset ?? false);
    liveDetector?.record({ time, basal, bolus });
    return { basal, bolus, insulinOnBoard };
  });
  return { ...trajectory, alarms };
}
