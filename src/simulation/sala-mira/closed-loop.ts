import type { Time } from '../../recording/time';
import { runCourse } from '../course';
import { LiveDetector, type ChosenDetector } from '../live-detector';
import type { Patient } from '../patients/patient';
import type { Meal, Scenario } from '../scenario';
import { STEP_MINUTES } from '../steps';
import type { TreatedCourse } from '../trials/design';
import { BolusSeries, type BolusingSettings } from './bolusing';
import { Controller } from './controller';
import type { DesignModel } from './design-model';
import { slidingModeObserver } from './observers';

/** What is done about meals, besides the controller's own answer to them. */
export interface MealHandling {
  /** The grams that the patient enters for a meal. */
  readonly announce?: (meal: Meal) => number;
  readonly detector?: ChosenDetector;
  /** Without this, the detector only watches. */
  readonly bolusing?: BolusingSettings & { readonly model: DesignModel };
}

/** The artificial pancreas of Sala-Mira 2019, Fig. 1. */
export function runClosedLoop(
  patient: Patient,
  scenario: Scenario,
  { announce, detector, bolusing }: MealHandling,
): TreatedCourse {
  const controller = new Controller(patient);
  const observer = bolusing && slidingModeObserver(bolusing.model, STEP_MINUTES);
  const watcher = detector && new LiveDetector(detector);
  const alarms: Time[] = [];
  let series: BolusSeries | undefined;
  let previous: { time: Time; glucose: number } | undefined;
  watcher?.note({ time: -Infinity, basal: patient.basalRate });

  const course = runCourse(patient, scenario, (moment) => {
    const { time, glucose, held, meal } = moment;
    const rate = previous ? (glucose - previous.glucose) / (time - previous.time) : 0;
    const reading = held ? undefined : { time, glucose, rate };
    previous = reading ?? previous;

    const isAlarm = watcher?.alarms(moment) ?? false;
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
    const basal = controller.step(reading, bolus, series?.raisesPush ?? false);
    watcher?.note({ time, basal, bolus });
    return { basal, bolus, insulinOnBoard };
  });
  return { ...course, alarms };
}
