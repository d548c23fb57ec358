import { existsSync } from 'node:fs';
import { loadPatients, simulate, trial } from '../../dist/index.js';
import { medianSeconds, secondsOf, type Figure } from './figure';
import { dataPath } from '../data-folder.mjs';

const SIZE = { people: 20, days: 30 };
const UVA_PADOVA = dataPath('simglucose');

export async function measureSimulation(): Promise<Figure[]> {
  const models = {
    Hovorka: undefined,
    ...(existsSync(UVA_PADOVA) && { 'UVA/Padova': await loadPatients(UVA_PADOVA) }),
  };
  return Object.entries(models).flatMap(([model, patients]) => {
    const [seconds] = medianSeconds([() => simulate({ ...SIZE, patients })], 3);
    return [
      { name: `${model}: an open-loop patient-day`, value: (1000 * seconds) / (SIZE.people * SIZE.days), unit: 'ms' },
      ...['sala-mira', 'ibrahim'].map((name) => ({
        name: `${model}: the trial \`${name}\``,
        value: secondsOf(() => trial(name, { patients })),
        unit: 's',
      })),
    ];
  });
}
