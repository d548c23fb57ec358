import type { SettingsOf } from '../../detectors/parameters';
import { ROUTINES } from '../routines';
import { drawCircadianSensitivity, drawMeals, type Scenario } from '../scenario';
import { drawSensor, type SENSOR_PARAMETERS } from '../sensor-faults';
import { uniformFactor, type Streams } from '../streams';

/** The paper cites a curve for what people count. Ours is a line that overestimates small meals and underestimates large ones. */
const COUNTING = { intercept: 15, slope: 0.65, variation: 0.3 } as const;

/** Sala-Mira 2019, section 2.8.1. Its two scenarios differ only in length. */
export function drawScenario(days: number, sensor: SettingsOf<typeof SENSOR_PARAMETERS>, streams: Streams): Scenario {
  const random = streams('meals');
  const meals = drawMeals(ROUTINES['sala-mira'], days, random).map((meal) => ({
    ...meal,
    countedGrams: (COUNTING.intercept + COUNTING.slope * meal.grams) * uniformFactor(COUNTING.variation, random),
  }));
  return {
    meals,
    sensitivity: drawCircadianSensitivity(days, streams('rhythm')),
    sensor: drawSensor(days, sensor, streams),
  };
}
