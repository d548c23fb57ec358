// Times the simulator: npx tsx scripts/bench/simulation.ts [../shared/data/simglucose]
// It reports CPU time, which other work on the machine disturbs less than it does the clock.
import type { Patient } from '../../src/simulation/patients/patient';
import { simulate } from '../../src/simulation/simulate';
import { trial, trials } from '../../src/simulation/trials/trial';
import { loadPatients } from '../../src/node/patients';

const SIZE = { people: 20, days: 30 };

function cpuMilliseconds(work: () => unknown): number {
  const start = process.cpuUsage();
  work();
  const { user, system } = process.cpuUsage(start);
  return (user + system) / 1000;
}

const folder = process.argv.at(2);
const models: Record<string, Patient[] | undefined> = {
  Hovorka: undefined,
  ...(folder && { 'UVA/Padova': await loadPatients(folder) }),
};

for (const [model, patients] of Object.entries(models)) {
  // Once untimed, so that the compiler has done its work.
  simulate({ ...SIZE, people: 2, patients });
  const perDay = cpuMilliseconds(() => simulate({ ...SIZE, patients })) / (SIZE.people * SIZE.days);
  console.log(`${model}, an open-loop patient-day: ${perDay.toFixed(2)} ms`);
  for (const name of Object.keys(trials)) {
    console.log(`${model}, trial ${name}: ${(cpuMilliseconds(() => trial(name, { patients })) / 1000).toFixed(1)} s`);
  }
}
