// Times the ensemble's training against scikit-learn's, on the same 40,000 simulated rows and one thread each:
//   npx tsx scripts/bench/training.ts [MOST_EPOCHS]
// It needs Debian's python3-sklearn, and fails if ours takes more than three times as long.
import { execFileSync } from 'node:child_process';
import { ENSEMBLE_TRAINING_PARAMETERS } from '../../src/training/ensemble/parameters';
import { resolveOptions } from '../../src/detectors/parameters';
import { simulate } from '../../src/simulation/simulate';
import { labelDays, toRows } from '../../src/training/ensemble/examples';
import { fitRows } from '../../src/training/ensemble/fit';

const ROWS = 40_000;
const MOST_RATIO = 3;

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

const settings = resolveOptions(ENSEMBLE_TRAINING_PARAMETERS, { mostEpochs: process.argv[2] });
const { recordings } = simulate({ people: 10, days: 14, routine: 'ibrahim', missedBoluses: 50 });
const examples = recordings.flatMap(labelDays).flatMap((day) => day.examples);
const rows = toRows(examples.slice(0, ROWS));

function timeOurs(): Timing {
  const start = process.cpuUsage();
  const { losses } = fitRows(rows, settings);
  const { user, system } = process.cpuUsage(start);
  return { seconds: (user + system) / 1e6, epochs: losses.length, loss: losses[losses.length - 1] };
}

function timeTheirs(): Timing {
  const input = JSON.stringify({ settings, features: [...rows.features], labels: [...rows.labels] });
  const env = { ...process.env, OMP_NUM_THREADS: '1', OPENBLAS_NUM_THREADS: '1' };
  return JSON.parse(execFileSync('/usr/bin/python3', ['-c', SCIKIT_LEARN], { input, env, encoding: 'utf8' }));
}

const [ours, theirs] = [timeOurs(), timeTheirs()];
const ratio = ours.seconds / theirs.seconds;
const ratioAnEpoch = (ratio * theirs.epochs) / ours.epochs;
console.table({ Prandial: ours, 'scikit-learn': theirs });
console.log(`${rows.labels.length} rows: ${ratio.toFixed(2)} times as long, or ${ratioAnEpoch.toFixed(2)} an epoch.`);
if (ratio > MOST_RATIO) process.exitCode = 1;
