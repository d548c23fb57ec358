// Corrupts a diary and scores the audit on it:  npx tsx scripts/audit-accuracy.ts $PRANDIAL_DATA/simulated/adults.csv
import { load } from '../src/node/load';
import { auditCorruptedDiaries } from './corrupt-diary';
import { dataPath } from './data-folder.mjs';

const SEEDS = [1, 2, 3, 4, 5];
const NO_BOLUSES = { times: new Float64Array(), values: new Float64Array() };

const data = await load(process.argv[2] ?? dataPath('simulated/adults.csv'));
const glucoseAlone = {
  ...data,
  recordings: data.recordings.map((recording) => ({ ...recording, boluses: NO_BOLUSES })),
};
for (const [evidence, given] of Object.entries({ 'Glucose and boluses': data, 'Glucose alone': glucoseAlone })) {
  console.log(evidence);
  console.table(auditCorruptedDiaries(given, SEEDS));
}
