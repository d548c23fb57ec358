import { UsageError } from '../errors';
import { mentionOption } from '../messages';
import { SEED } from '../signal/random';
import type { Patient } from './patients/patient';
import { drawPatient } from './patients/population';
import { streamsOf, type Streams } from './streams';

/** How simglucose's patients' names begin. */
const GROUPS = {
  adults: /^adult/,
  adolescents: /^adolescent/,
  children: /^child/,
  'adolescents-and-adults': /^(adolescent|adult)/,
  all: /^/,
} as const;

export const AGE_GROUPS = ['children', 'adolescents', 'adults'] as const;
export type AgeGroup = (typeof AGE_GROUPS)[number];

/** Only the patients of a table have one, which their name gives. */
export function ageGroupOf({ id }: Patient): AgeGroup | undefined {
  return AGE_GROUPS.find((group) => GROUPS[group].test(id));
}

/** The options that say who takes part. */
export const ENROLMENT_PARAMETERS = {
  seed: { ...SEED, meaning: 'The same seed gives the same patients, meals and noise.' },
  group: {
    default: 'adults',
    choices: ['adults', 'adolescents', 'children', 'adolescents-and-adults', 'all'],
    label: 'Age group',
    meaning: 'This group is taken from a table of UVA/Padova patients. Without a table, random adults are generated.',
  },
} as const;

export interface Participant {
  readonly patient: Patient;
  readonly streams: Streams;
}

/**
 * One participant per run. Each Hovorka patient is drawn at random. The patients of a table are used in rotation, and a
 * repeated one gets new days and a numbered id.
 */
export function enrol(
  { seed, group }: { readonly seed: number; readonly group: keyof typeof GROUPS },
  patients: readonly Patient[] | undefined,
): (run: number) => Participant {
  const pool = patients === undefined ? undefined : choosePool(patients, group);
  return (run) => {
    const streams = streamsOf(seed, run);
    if (!pool) return { streams, patient: drawPatient(`sim${String(run + 1).padStart(2, '0')}`, streams('patient')) };
    const patient = pool[run % pool.length];
    const round = Math.floor(run / pool.length) + 1;
    return { streams, patient: round === 1 ? patient : { ...patient, id: `${patient.id}-${round}` } };
  };
}

function choosePool(patients: unknown, group: keyof typeof GROUPS): Patient[] {
  if (!Array.isArray(patients) || patients.length === 0 || !patients.every(isPatient)) {
    throw new UsageError(
      `Set ${mentionOption('patients')} to a list of virtual patients, as read from simglucose's tables.`,
    );
  }
  const pool = patients.filter(({ id }) => GROUPS[group].test(id));
  if (pool.length === 0)
    throw new UsageError(
      `No patient in the table has a name that belongs to the group "${group}". Set ${mentionOption('group')} to all.`,
    );
  return pool;
}

function isPatient(value: unknown): value is Patient {
  return typeof value === 'object' && value !== null && ['id', 'model', 'parameters'].every((key) => key in value);
}
