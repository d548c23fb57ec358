import { defineDetector } from '../../detectors/define';
import { detectInRecording } from '../../detectors/detect';
import { OnlineEstimator, withBoluses } from '../../detectors/prandial/online-estimator';
import { smoothPosterior } from '../../detectors/prandial/smoothed-posterior';
import type { Calibration, OnlineModel } from '../../detectors/prandial/model';
import { placeMeals } from '../../detectors/prandial/retrospective';
import { RecurrentEnsemble } from '../../learning/recurrent-ensemble';
import type { Recording } from '../../recording/recording';
import { fitBolusFactors, hasBolusesApartFromDiary } from './bolus-factors';
import { calibrate, type HeldOutSubject } from './calibrate';
import type { NetworkEnsemble, HeldOutRecording } from './network-ensemble';
import { PosteriorTable } from './posterior-table';

/** Calibrates on each network's predictions for the people that it was trained without. */
export function calibrateRetrospective({ heldOut }: NetworkEnsemble): Calibration {
  const subjects = heldOut.map(({ recording, grid, network }): HeldOutSubject => {
    const posterior = smoothPosterior(grid, new RecurrentEnsemble([network]));
    return { recording, candidatesAt: (threshold) => placeMeals(grid, posterior, threshold) };
  });
  return calibrate(subjects, 'retrospective');
}

/** The same, once on glucose alone and once with each extra. */
export function calibrateOnline({ heldOut }: NetworkEnsemble): Pick<OnlineModel, 'calibration' | 'diary' | 'insulin'> {
  const calibrateOn = (people: readonly OutOfFoldPosteriors[]): Calibration =>
    calibrate(people.map(toHeldOutSubject), 'online');

  const people = heldOut.map((person) => predictOutOfFold(person, { readsDiary: false }));
  const withInsulin = people.filter(({ recording }) => hasBolusesApartFromDiary(recording));
  const factors = fitBolusFactors(withInsulin);
  const weighted = withInsulin.map(({ recording, posteriors }) => ({
    recording,
    posteriors: posteriors.map((posterior) => withBoluses(posterior, factors)),
  }));
  return {
    calibration: calibrateOn(people),
    diary: { calibration: calibrateOn(heldOut.map((person) => predictOutOfFold(person, { readsDiary: true }))) },
    ...(weighted.length > 0 && { insulin: { calibration: calibrateOn(weighted), factors } }),
  };
}

interface OutOfFoldPosteriors {
  readonly recording: Recording;
  readonly posteriors: PosteriorTable;
}

/** Collects the posteriors through a detector that raises no alarm, so that they equal those of the real detector. */
function predictOutOfFold(
  { recording, grid, network }: HeldOutRecording,
  { readsDiary }: { readsDiary: boolean },
): OutOfFoldPosteriors {
  const posteriors = new PosteriorTable(grid.times.length);
  const estimator = new OnlineEstimator(new RecurrentEnsemble([network]));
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
  return { recording, posteriors };
}

function toHeldOutSubject({ recording, posteriors }: OutOfFoldPosteriors): HeldOutSubject {
  return { recording, candidatesAt: (threshold) => posteriors.candidatesAt(threshold) };
}
