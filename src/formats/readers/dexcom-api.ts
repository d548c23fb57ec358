import { parseNumber } from '../cells/number';
import { EXCHANGES, toKey } from '../cells/words';
import type { Row } from '../tables/row';
import type { Reader } from './reader';
import { NOT_NEEDED } from './reasons';
import { recordRoles } from './record-roles';
import type { Section } from './section';
import { IGNORED } from './timed-row';

/** Share writes these for Low and High. */
const SHARE_LIMITS = { low: 39, high: 401 };

/** The events of Dexcom's API, versions 2 and 3. Its readings are a plain table. */
export const dexcomEvents: Reader = {
  format: 'Dexcom API',
  isHeader: (header) => header.has(/^(system|display)time$/, 'eventtype', 'value'),
  read(all, tableImport) {
    const { header } = all;
    const [kind, subtype, value, unit] = header.columns('eventtype', 'eventsubtype', 'value', 'unit');
    const time = header.column('displaytime', 'systemtime');
    const section = currentVersions(all);
    recordRoles(section, tableImport, { time, kind: [kind, subtype, header.column('eventstatus')], value, unit });

    section.forEach(section.clock(time, { isUtc: !header.has('displaytime') }), (row) => {
      const type = row.key(kind);
      if (type === 'carbs' && EXCHANGES.test(row.key(unit))) row.addExchanges(row.number(value));
      else if (type === 'carbs') row.addMeal(row.text(value));
      else if (type === 'insulin') row.addInjection(row.number(value), row.key(subtype));
      else row.ignore(type === 'bloodglucose' ? IGNORED.fingerstick : NOT_NEEDED.otherData);
    });
  },
};

/** An event that was changed or deleted can be listed again under its id, beside its first version. */
function currentVersions(section: Section): Section {
  const [status, id] = [section.header.column('eventstatus'), section.header.column('eventid', 'recordid')];
  const statusOf = (row: Row): string => toKey(row.text(status));
  const idsWith = (wanted: string): Set<string> =>
    new Set(section.rows.flatMap((row) => (statusOf(row) === wanted && row.text(id)) || []));
  const [deleted, updated] = [idsWith('deleted'), idsWith('updated')];
  return section
    .only((row) => statusOf(row) !== 'deleted' && !deleted.has(row.text(id)), NOT_NEEDED.deleted)
    .only((row) => statusOf(row) === 'updated' || !updated.has(row.text(id)), 'an entry that was changed later');
}

/** Dexcom Share. `WT` is in UTC, and `DT` is the same time with the wearer's offset, where it has one. */
export const dexcomShare: Reader = {
  format: 'Dexcom Share',
  isHeader: (header) => header.has('wt', 'value', /^(st|dt|trend)$/),
  read(section, tableImport) {
    const [utc, shown, value] = section.header.columns('wt', 'dt', 'value');
    const glucose = section.glucose(value, 'mg/dL');
    const hasOffset = (row: Row): boolean => /\d[-+]\d{4}\)/.test(row.text(shown));
    recordRoles(section, tableImport, { time: section.rows.some(hasOffset) ? shown : utc, glucose });
    section.forEach(
      section.clock((row) => row.text(hasOffset(row) ? shown : utc)),
      (row) => {
        const mgPerDl = parseNumber(row.text(value));
        const outOfRange = mgPerDl === SHARE_LIMITS.low ? -1 : mgPerDl === SHARE_LIMITS.high ? 1 : undefined;
        row.addGlucose('reading', glucose, outOfRange && { outOfRange });
      },
    );
  },
};
