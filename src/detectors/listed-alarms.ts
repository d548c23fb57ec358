/** Alarms from a file, in the place of a detector. */
import { DataError, UsageError, listSome } from '../errors';
import type { Alarms, ListedAlarm } from '../formats/alarms/alarms';
import { groupBy } from '../formats/collections';
import { mentionOption } from '../messages';
import type { Recording } from '../recording/recording';
import { MINUTES_PER_DAY, anyWithin, formatTime, startOfDay, type Time } from '../recording/time';
import { idKey } from '../recording/ids';
import { defineDetector } from './define';
import type { AlarmList, AlarmUse, Detection, Detector, Timing } from './detector';

/** Another program may round its times to its own grid, or date a meal before the reading that shows it. */
const MINUTES_AROUND_READINGS = 15;

/** One for each detector that the file names. */
export function splitByDetector(alarms: Alarms): Alarms[] {
  const groups = groupBy(alarms.rows, ({ detector }) => detector ?? '');
  if (groups.size === 1) return [alarms];
  return Array.from(groups, ([detector, rows]) => ({ ...alarms, name: `${alarms.name}: ${detector}`, rows }));
}

export function detectorOfAlarms(alarms: Alarms): Detector {
  const { file, name, rows } = alarms;
  if (splitByDetector(alarms).length > 1) {
    const names = listSome(rows.map(({ detector }) => detector ?? ''));
    const cure = 'Compare them, or save each in a file of its own.';
    throw new DataError(`This file holds the alarms of several detectors (${names}). ${cure}`, { file });
  }
  const timing = timingOf(alarms);
  const cannotRun = (): never => {
    throw new UsageError(`The alarms in ${file} can be scored and compared. Here, choose a detector that can be run.`);
  };
  const detector = defineDetector({
    id: name,
    citation: `The alarms were read from ${file}.`,
    caveat: describeTiming(name, timing),
    ...(timing === 'online' ? { start: cannotRun } : { find: cannotRun }),
  });

  const byKey = groupBy(rows, ({ id }) => idKey(id));
  const rowsOf = ({ id }: Recording): readonly ListedAlarm[] => {
    const alike = byKey.get(idKey(id)) ?? byKey.get('') ?? [];
    const exact = alike.filter((row) => row.id === id);
    return exact.length > 0 ? exact : alike;
  };
  const list: AlarmList = {
    detectionsOf: (recording) =>
      rowsOf(recording)
        .filter(({ time }) => isInRecord(recording, time))
        .map((row) => toDetection(row, timing)),
    useBy(recording) {
      const own = rowsOf(recording);
      const linesOutside = own.filter(({ time }) => !isInRecord(recording, time)).map(({ line }) => line);
      const listedIds = [...new Set(own.map(({ id }) => id))];
      const [id, firstReading] = [recording.id, recording.readings.times[0]];
      return { id, listedIds, inside: own.length - linesOutside.length, linesOutside, firstReading };
    },
    describeUse(uses, dataFiles) {
      checkUse(alarms, uses, dataFiles);
      return [...alarms.warnings, ...describeUse(alarms, uses).map((sentence) => `${file}: ${sentence}`)];
    },
  };
  return { ...detector, list };
}

/** That is how `detect` writes the meals of a retrospective detector. */
function timingOf({ timing, rows }: Alarms): Timing {
  return timing ?? (rows.every(({ time, mealTime }) => mealTime === time) ? 'retrospective' : 'online');
}

function describeTiming(name: string, timing: Timing): string {
  return timing === 'online'
    ? `The times in ${name} are scored as those of online alarms, raised without later readings. If they are the estimated starts of meals, set ${mentionOption('timing')} to retrospective.`
    : `The times in ${name} are scored as the starts of meals, estimated by a retrospective detector.`;
}

function toDetection({ time, mealTime, carbs, probability }: ListedAlarm, timing: Timing): Detection {
  const start = timing === 'retrospective' ? time : mealTime;
  return {
    time,
    ...(start !== undefined && { mealTime: start }),
    ...(carbs !== undefined && { carbs }),
    ...(probability !== undefined && { probability }),
  };
}

/** An alarm in a gap of the sensor is scored, as a meal there is. One on a day with no readings is not. */
function isInRecord({ readings: { times } }: Recording, time: Time): boolean {
  if (anyWithin(times, time - MINUTES_AROUND_READINGS, time + MINUTES_AROUND_READINGS)) return true;
  const day = startOfDay(time);
  return time > times[0] && time < times[times.length - 1] && anyWithin(times, day, day + MINUTES_PER_DAY - 1 / 60);
}

function checkUse({ file, rows }: Alarms, uses: readonly AlarmUse[], dataFiles: readonly string[]): void {
  const fail = (problem: string): never => {
    throw new DataError(problem, { file });
  };
  if (dataFiles.includes(file))
    fail('This file of alarms was also read as data. Keep it outside the folder of the data.');
  const claims = uses.flatMap(({ id, listedIds }) => listedIds.map((listed) => ({ id, listed })));
  for (const [listed, people] of groupBy(claims, (claim) => claim.listed)) {
    if (people.length === 1) continue;
    if (listed === '') fail(`The alarms have no ids, but the data has ${people.length} people. Add a column "id".`);
    fail(`The id "${listed}" fits several people: ${idsOf(people)}. Give them ids that differ in more than spelling.`);
  }
  const user = uses.find(({ listedIds }) => listedIds.length > 0);
  if (!user) fail(`None of its ids (${idsOf(rows)}) is in the data. Use the ids of the data: ${idsOf(uses)}.`);
  else if (uses.every(({ inside }) => inside === 0)) {
    const [first] = rows.filter(({ id }) => user.listedIds.includes(id));
    fail(
      `No alarm is within the period of the readings. The alarms of ${user.id} begin at ${formatTime(first.time)}, and the readings at ${formatTime(user.firstReading)}. Check the dates.`,
    );
  }
}

function describeUse({ rows }: Alarms, uses: readonly AlarmUse[]): string[] {
  const known = new Set(uses.flatMap(({ listedIds }) => listedIds));
  const unknown = rows.filter(({ id }) => !known.has(id));
  const outside = uses.flatMap(({ linesOutside }) => linesOutside).sort((a, b) => a - b);
  const without = uses.filter(({ inside }) => inside === 0);
  const leftOut = ({ length }: readonly unknown[]): string =>
    `${length === 1 ? '1 alarm was' : `${length} alarms were`} left out`;
  return [
    unknown.length > 0 && `${leftOut(unknown)}, because these ids have no readings in the data: ${idsOf(unknown)}.`,
    outside.length > 0 &&
      `${leftOut(outside)}, because the time is outside the person's record (${outside.length === 1 ? 'line' : 'lines'} ${listSome(outside.map(String))}).`,
    without.length > 0 &&
      `These people have no alarms, so all their meals count as missed: ${idsOf(without)}. To score only some people, set ${mentionOption('person')}.`,
  ].filter((sentence) => sentence !== false);
}

function idsOf(owners: readonly { readonly id: string }[]): string {
  return listSome(owners.map(({ id }) => id));
}
