import { MINUTES_PER_HOUR } from '../../recording/time';
import { total } from '../../signal/series';
import { EATING_GRAMS_PER_MINUTE, type MetabolicModel } from './metabolic-model';
import { hovorkaModel, type HovorkaParameters } from './hovorka';
import { uvaPadovaModel, type UvaPadovaParameters } from './uva-padova';

export type Physiology =
  | {
      readonly model: 'hovorka';
      /** @internal */
      readonly parameters: HovorkaParameters;
    }
  | {
      readonly model: 'uva-padova';
      /** @internal */
      readonly parameters: UvaPadovaParameters;
    };

/** What a clinic would know of a patient, and all that a controller may use. */
export interface Prescription {
  /** U/h. */
  readonly basalRate: number;
  /** g/U. */
  readonly carbRatio: number;
  /** mg/dL/U. */
  readonly correctionFactor: number;
  /** U. */
  readonly dailyInsulin: number;
}

export type Patient = Physiology & Prescription & { readonly id: string };

/** A patient whose other doses may not be known yet. */
export type PatientOnBasal = Physiology & Pick<Prescription, 'basalRate'>;

export function metabolicModelOf(physiology: Physiology): MetabolicModel {
  return physiology.model === 'hovorka' ? hovorkaModel(physiology.parameters) : uvaPadovaModel(physiology.parameters);
}

export interface TestMeal {
  readonly grams: number;
  /** U, given over one minute: the first, unless `bolusMinute` names another. */
  readonly bolus: number;
  readonly bolusMinute?: number;
  readonly minutes: number;
}

/** Feeds a fasting patient one meal, and returns what `measure` reads at minute 0, 1, 2 and so on. */
export function mealTest(
  patient: PatientOnBasal,
  { grams, bolus, bolusMinute = 0, minutes }: TestMeal,
  measure = (metabolism: MetabolicModel): number => metabolism.glucose(),
): Float64Array {
  const metabolism = metabolicModelOf(patient);
  const values = new Float64Array(minutes + 1);
  for (let minute = 0; minute <= minutes; minute++) {
    values[minute] = measure(metabolism);
    metabolism.inputs.carbs = Math.max(0, Math.min(EATING_GRAMS_PER_MINUTE, grams - minute * EATING_GRAMS_PER_MINUTE));
    metabolism.inputs.insulin = patient.basalRate / MINUTES_PER_HOUR + (minute === bolusMinute ? bolus : 0);
    metabolism.advanceMinute();
  }
  return values;
}

/** Minutes until half of a 60 g meal has reached the plasma, at the patient's own absorption rate. */
export function absorptionHalfTime(patient: PatientOnBasal): number {
  const appearance = mealTest(patient, { grams: 60, bolus: 0, minutes: 900 }, (metabolism) => metabolism.appearance());
  let remaining = total(appearance) / 2;
  return appearance.findIndex((rate) => (remaining -= rate) <= 0);
}
