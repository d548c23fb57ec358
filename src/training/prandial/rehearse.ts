import { defineDetector } from '../../detectors/define';
import { detectInRecording } from '../../detectors/detect';
import { Believer, withBoluses, type Belief } from '../../detectors/prandial/believer';
import { lookBack } from '../../detectors/prandial/hindsight';
import type { Calibration, OnlineModel } from '../../detectors/prandial/model';
import { placeMeals } from '../../detectors/prandial/retrospective';
import { Trigger } from '../../detectors/prandial/trigger';
import type { Recording } from '../../recording/recording';
import { fitBolusFactors, hasBolusesApartFromDiary } from './bolus-factors';
import { calibrate, type Stranger } from './calibrate';
import type { Committee, LeftOut } from './committee';

/** Rehearses each member on the people that it never saw. */
export function calibrateRetrospective({ leftOut }: Committee): Calibration {
  const strangers = leftOut.map(({ recording, grid, network }): Stranger => {
    const hindsight = lookBack(grid, [network]);
    return { recording, candidatesAt: (threshold) => placeMeals(grid, hindsight, threshold) };
  });
  return calibrate(strangers, 'retrospective');
}

/** The same, once on glucose alone and once with each extra. */
export function calibrateOnline({ leftOut }: Committee): Pick<OnlineModel, 'calibration' | 'diary' | 'insulin'> {
  const calibrateOn = (people: readonly Followed[]): Calibration => calibrate(people.map(asTheyCome), 'online');

  const people = leftOut.map((person) => follow(person, { readsDiary: false }));
  const withInsulin = people.filter(({ recording }) => hasBolusesApartFromDiary(recording));
  const factors = fitBolusFactors(withInsulin);
  const weighed = withInsulin.map(({ recording, beliefs }) => ({
    recording,
    beliefs: beliefs.map((belief) => withBoluses(belief, factors)),
  }));
  return {
    calibration: calibrateOn(people),
    diary: { calibration: calibrateOn(leftOut.map((person) => follow(person, { readsDiary: true }))) },
    ...(weighed.length > 0 && { insulin: { calibration: calibrateOn(weighed), factors } }),
  };
}

interface Followed {
  readonly recording: Recording;
  readonly beliefs: readonly Belief[];
}

/** Collects the beliefs through a detector that never fires, so that they are just what the real one would hold. */
function follow({ recording, grid, network }: LeftOut, { readsDiary }: { readsDiary: boolean }): Followed {
  const beliefs: Belief[] = [];
  const believer = new Believer([network]);
  const listener = defineDetector({
    id: 'listener',
    readsCarbs: () => readsDiary,
    start: () => (sample) => {
      const belief = believer.step(sample);
      if (belief) beliefs.push(belief);
      return false;
    },
  });
  detectInRecording(recording, listener, {}, grid);
  return { recording, beliefs };
}

function asTheyCome({ recording, beliefs }: Followed): Stranger {
  const candidatesAt: Stranger['candidatesAt'] = (threshold) => {
    const trigger = new Trigger(threshold);
    return beliefs.map((belief) => trigger.step(belief)).filter((candidate) => candidate !== undefined);
  };
  return { recording, candidatesAt };
}
