import path from 'node:path';
import { ROOT } from './shell.mjs';

/** The real data, which is not part of the repository. docs/data.md says how to fill it. */
export const DATA_FOLDER = path.resolve(process.env.PRANDIAL_DATA || path.join(ROOT, '../shared/data'));

export const dataPath = (...parts) => path.join(DATA_FOLDER, ...parts);

/** In the name of a test that is skipped for want of data. */
export const DATA_IS_ABSENT = 'absent from PRANDIAL_DATA';
