import { AUDIT_CRITERIA, AUDIT_DETECTOR, audit } from '../../assessment/audit/audit';
import { writeDiaryCsv, writeSegmentsCsv } from '../../assessment/audit/export';
import { hasLoggedMeals } from '../../recording/recording';
import { OPTION } from '../panel/choices';
import { toOutcome, type Analysis } from './analysis';
import { DATA, call, show } from './code';
import { DetectorChoice } from './detector-choice';
import { parameterFields, personPicker, typedSettings, unitPicker } from './fields';

export const auditAnalysis: Analysis = {
  form(input) {
    const { data, choices } = input;
    const { pickers, parameters } = new DetectorChoice(input, { detector: AUDIT_DETECTOR });
    const withDiaries = { ...data, recordings: data.recordings.filter(hasLoggedMeals) };
    return {
      pickers: [personPicker({ ...input, data: withDiaries }), ...pickers, unitPicker(choices)],
      parameters: [...parameterFields(AUDIT_CRITERIA, choices, {}, OPTION), ...parameters],
    };
  },

  run(input, onProgress) {
    const { detector, options } = new DetectorChoice(input, { detector: AUDIT_DETECTOR });
    const audited = audit(input.data, {
      detector,
      ...options,
      ...typedSettings(AUDIT_CRITERIA, input.choices, OPTION),
      onProgress,
    });
    return toOutcome(audited, 'Meal diary audit', '-audit.html', [
      {
        label: 'The trustworthy segments, as tidy CSV',
        suffix: '-segments.csv',
        write: () => writeSegmentsCsv(audited),
      },
      { label: 'The corrected diary, as CSV', suffix: '-corrected-diary.csv', write: () => writeDiaryCsv(audited) },
    ]);
  },

  cells(input) {
    const { detector, code } = new DetectorChoice(input, { detector: AUDIT_DETECTOR });
    const options = { detector: detector.id, ...code, ...typedSettings(AUDIT_CRITERIA, input.choices, OPTION) };
    return [show(call('audit', DATA, options), input.choices)];
  },
};
