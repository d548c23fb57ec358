import { defineDetector } from '../../detectors/define';
import { detectInRecording } from '../../detectors/detect';
import type { Timing } from '../../detectors/detector';
import { priorStarter, type Method } from '../../detectors/prandial/method';
import type { OnlineModel, PriorModel, RetrospectiveModel } from '../../detectors/prandial/model';
import { OnlineEstimator, type BolusFactors } from '../../detectors/prandial/online-estimator';
import { placeMeals } from '../../detectors/prandial/retrospective';
import { smoothPosterior } from '../../detectors/prandial/smoothed-posterior';
import { fitBolusFactors, hasBolusesApartFromDiary } from './bolus-factors';
import { calibrate, type HeldOutSubject } from './calibrate';
import { DayTallies } from './day-tallies';
import { fitPrior } from './fit-prior';
import { eventsOf } from './labelled-recording';
import type { HeldOutPerson } from './networks';
import { PosteriorTable } from './posterior-table';

// All that is not the network is learned from predictions for people that a network was trained without.

export function fitRetrospective(people: readonly HeldOutPerson[]): Pick<RetrospectiveModel, 'prior' | 'calibration'> {
  const prior = fitPriorOutOfFold(people, 'retrospective');
  const subjects = withPrior(people, prior).map((person): HeldOutSubject => {
    const posterior = smoothPosterior(person.grid, person.method);
    return { ...person, candidatesAt: (threshold) => placeMeals(person.grid, posterior, threshold) };
  });
  return { prior, calibration: calibrate(subjects, 'retrospective') };
}

/** It calibrates once on glucose alone, and once with each extra. */
export function fitOnline(
  heldOut: readonly HeldOutPerson[],
): Pick<OnlineModel, 'prior' | 'calibration' | 'diary' | 'insulin'> {
  const prior = fitPriorOutOfFold(heldOut, 'online');
  const people = withPrior(heldOut, prior);
  const calibrateOn = (among: readonly HeldOutPerson[], extras: Extras): OnlineModel['calibration'] => {
    const subjects = among.map((person): HeldOutSubject => {
      const posteriors = predictOnline(person, extras);
      return { ...person, candidatesAt: (threshold) => posteriors.candidatesAt(threshold) };
    });
    return calibrate(subjects, 'online');
  };

  const withInsulin = people.filter(({ recording }) => hasBolusesApartFromDiary(recording));
  const factors = fitBolusFactors(withInsulin.map((person) => ({ ...person, posteriors: predictOnline(person) })));
  return {
    prior,
    calibration: calibrateOn(people, {}),
    diary: { calibration: calibrateOn(people, { readsDiary: true }) },
    ...(withInsulin.length > 0 && { insulin: { calibration: calibrateOn(withInsulin, { factors }), factors } }),
  };
}

function fitPriorOutOfFold(people: readonly HeldOutPerson[], timing: Timing): PriorModel {
  const tallied = people.map((person) => {
    const tallies = new DayTallies();
    const method: Method = { ...person.method, startPrior: () => tallies };
    if (timing === 'online') predictOnline({ ...person, method });
    else smoothPosterior(person.grid, method);
    return { weight: person.weight, days: tallies.withLogged(eventsOf(person.recording).meal) };
  });
  return fitPrior(tallied, timing);
}

function withPrior(people: readonly HeldOutPerson[], prior: PriorModel): HeldOutPerson[] {
  const startPrior = priorStarter(prior);
  return people.map((person) => ({ ...person, method: { ...person.method, startPrior } }));
}

interface Extras {
  readonly readsDiary?: boolean;
  readonly factors?: BolusFactors;
}

/** Collects the posteriors through a detector that raises no alarm, so that they equal those of the real detector. */
function predictOnline(
  { recording, grid, method }: HeldOutPerson,
  { readsDiary = false, factors }: Extras = {},
): PosteriorTable {
  const posteriors = new PosteriorTable(grid.times.length, method.halfLifeMinutes);
  const estimator = new OnlineEstimator(method, factors);
  const collector = defineDetector({
    id: 'posteriors',
    readsCarbs: () => readsDiary,
    start: () => (sample) => {
      const posterior = estimator.step(sample);
      if (posterior) posteriors.push(posterior);
      return false;
    },
  });
  detectInRecording(recording, collector, {}, grid);
  return posteriors;
}
