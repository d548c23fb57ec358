import { execFileSync } from 'node:child_process';
import { ENSEMBLE_TRAINING_PARAMETERS } from '../../src/training/ensemble/parameters';
import { resolveOptions } from '../../src/detectors/parameters';
import { simulate } from '../../src/simulation/simulate';
import { labelDays, toRows } from '../../src/training/ensemble/examples';
import { fitRows } from '../../src/training/ensemble/fit';
import type { Figure } from './figure';

const ROWS = 40_000;
const MAX_RATIO = 1;

const SCIKIT_LEARN = `
import json, sys, time, warnings
import numpy
from sklearn.ensemble import RandomForestClassifier
from sklearn.linear_model import LogisticRegression
from sklearn.neural_network import MLPClassifier
from sklearn.preprocessing import StandardScaler

warnings.simplefilter("ignore")
given = json.load(sys.stdin)
settings, labels = given["settings"], numpy.array(given["labels"])
features = numpy.array(given["features"]).reshape(len(labels), -1)

start = time.process_time()
rows = StandardScaler().fit_transform(features)
LogisticRegression(solver="liblinear", C=settings["inverseStrength"], max_iter=5000).fit(rows, labels)
RandomForestClassifier(
    settings["trees"], max_depth=settings["depth"], min_samples_leaf=settings["smallestLeaf"], random_state=1
).fit(rows, labels)
network = MLPClassifier(
    [int(units) for units in settings["layers"].split("-")], activation="tanh", alpha=settings["alpha"],
    learning_rate_init=settings["learningRate"], max_iter=settings["mostEpochs"], random_state=1
).fit(rows, labels)
print(json.dumps({"seconds": time.process_time() - start, "epochs": network.n_iter_, "loss": network.loss_}))
`;

interface Timing {
  /** Of CPU. */
  readonly seconds: number;
  readonly epochs: number;
  readonly loss: number;
}

/** Times the ensemble's training against scikit-learn's, on the same simulated rows and one thread each. */
export function measureTraining(): Figure[] {
  const settings = resolveOptions(ENSEMBLE_TRAINING_PARAMETERS, {});
  const { recordings } = simulate({ people: 10, days: 14, routine: 'ibrahim', missedBoluses: 50 });
  const examples = recordings.flatMap(labelDays).flatMap((day) => day.examples);
  const rows = toRows(examples.slice(0, ROWS));

  const input = JSON.stringify({ settings, features: [...rows.features], labels: [...rows.labels] });
  const env = { ...process.env, OMP_NUM_THREADS: '1', OPENBLAS_NUM_THREADS: '1' };
  const python = process.env.PYTHON ?? 'python3';
  const theirs: Timing = JSON.parse(execFileSync(python, ['-c', SCIKIT_LEARN], { input, env, encoding: 'utf8' }));

  const start = process.cpuUsage();
  const { losses } = fitRows(rows, settings);
  const { user, system } = process.cpuUsage(start);
  const ours = { seconds: (user + system) / 1e6, epochs: losses.length, loss: losses[losses.length - 1] };
  const describe = ({ epochs, loss }: Timing): string => `${epochs} epochs to a loss of ${loss.toFixed(3)}`;
  return [
    { name: `scikit-learn, ${describe(theirs)}`, value: theirs.seconds, unit: 's' },
    { name: `Prandial, ${describe(ours)}`, value: ours.seconds / theirs.seconds, unit: 'times', target: MAX_RATIO },
  ];
}
