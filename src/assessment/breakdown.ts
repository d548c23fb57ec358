import { mean } from 'simple-statistics';
import { MEALS_OF_DAY, mealOfDay, type MealOfDay } from '../detectors/meal-of-day';
import { ratesOf } from './counts';
import type { MatchedPerson } from './match-detections';
import { countMatches, pool, quartilesOverPeople, type DetailedCounts, type RateQuartiles, type Score } from './score';
import { meanAndDeviation, type MeanAndDeviation } from './statistics';

/** The mean and the SD of each person's own figure, over those who have one. */
export interface MeansOverPeople {
  readonly recall: MeanAndDeviation | null;
  readonly fpPerDay: MeanAndDeviation | null;
  /** ΔT: the mean of the absolute minutes from a found meal's logged time to its detection. */
  readonly meanMinutesOff: MeanAndDeviation | null;
}

export interface MealOfDayScore extends Score {
  readonly meal: MealOfDay;
  readonly overPeople: RateQuartiles;
  readonly meansOverPeople: MeansOverPeople;
}

/** One person's breakfasts, lunches and dinners. */
export function countByMealOfDay(person: MatchedPerson): DetailedCounts[] {
  return MEALS_OF_DAY.map((meal) => countMatches(person, person.days, (time) => mealOfDay(time) === meal));
}

/** Mejia Gamarra 2020, table 3. False alarms are per whole day, so the three rows add up to the total. */
export function scoreByMealOfDay(people: readonly (readonly DetailedCounts[])[]): MealOfDayScore[] {
  return MEALS_OF_DAY.map((meal, index) => {
    const parts = people.map((counts) => counts[index]);
    return {
      meal,
      ...pool(parts),
      overPeople: quartilesOverPeople(parts.map((part) => pool([part]))),
      meansOverPeople: meansOverPeople(parts),
    };
  });
}

/** As table 3 summarises its patients. */
export function meansOverPeople(people: readonly DetailedCounts[]): MeansOverPeople {
  const rates = people.map(ratesOf);
  return {
    recall: meanAndDeviation(rates.map(({ recall }) => recall)),
    fpPerDay: meanAndDeviation(rates.map(({ fpPerDay }) => fpPerDay)),
    meanMinutesOff: meanAndDeviation(
      people.map(({ delays }) => (delays.length > 0 ? mean(delays.map(Math.abs)) : null)),
    ),
  };
}
