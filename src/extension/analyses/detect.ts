import { hasLoggedMeals } from '../../recording/recording';
import { DEFAULT_PROTOCOL } from '../../assessment/protocols/registry';
import { RISKINESS_PARAMETERS } from '../../assessment/riskiness';
import { detect } from '../../detectors/detect';
import { writeDetectionsCsv } from '../../detectors/detections-csv';
import { resolveOptions } from '../../detectors/parameters';
import { inspect } from '../../formats/inspect';
import { writeTidyCsv } from '../../formats/write-tidy';
import { renderReport } from '../../node/report';
import { analysisViews, assessIfLogged } from '../../views/analysis-views';
import { inspectionView } from '../../views/inspection-view';
import { detectionReport } from '../../views/report';
import { OPTION } from '../panel/choices';
import { REPORT_LABEL, type Analysis } from './analysis';
import { Code, DATA, call, show } from './code';
import { DetectorChoice } from './detector-choice';
import { parameterFields, personPicker, protocolPicker, typedSettings, unitPicker } from './fields';

export const detectAnalysis: Analysis = {
  form(input) {
    const { pickers, parameters } = new DetectorChoice(input);
    return {
      pickers: [personPicker(input), ...pickers, protocolPicker(input.choices), unitPicker(input.choices)],
      parameters: [...parameters, ...parameterFields(RISKINESS_PARAMETERS, input.choices, {}, OPTION)],
    };
  },

  run(input, onProgress) {
    const { data, choices } = input;
    const { detector, options } = new DetectorChoice(input);
    const riskOptions = resolveOptions(RISKINESS_PARAMETERS, typedSettings(RISKINESS_PARAMETERS, choices, OPTION));
    const found = detect(data, detector, { ...options, onProgress });
    const assessment = assessIfLogged(found, protocolPicker(choices).value, riskOptions);
    // The plot already carries the import's warnings.
    const inspection = { ...inspect(data), warnings: [] };
    return {
      views: (shown) => [...analysisViews(found, shown, assessment), inspectionView(inspection, shown)],
      exports: (shown) => [
        {
          label: REPORT_LABEL,
          suffix: '-report.html',
          write: () => renderReport(detectionReport(data, found, { ...shown, person: undefined }, assessment)),
        },
        { label: 'Detections, as CSV', suffix: '-detections.csv', write: () => writeDetectionsCsv(found) },
        { label: 'The data, as tidy CSV', suffix: '-tidy.csv', write: () => writeTidyCsv(data) },
      ],
    };
  },

  cells(input) {
    const { detector, code } = new DetectorChoice(input);
    const { data, choices } = input;
    const protocol = protocolPicker(choices).value;
    const person = data.recordings.length > 1 ? personPicker(input).value : undefined;
    const plot = `const found = ${call('detect', DATA, detector.id, code)};\n${show('found', choices, { person, protocol: protocol === DEFAULT_PROTOCOL ? undefined : protocol })}`;
    if (!data.recordings.some(hasLoggedMeals)) return [plot];
    return [
      plot,
      `const score = ${call('evaluate', new Code('found'), { protocol })};\nscore`,
      show(call('riskiness', new Code('score'), typedSettings(RISKINESS_PARAMETERS, choices, OPTION)), choices),
    ];
  },
};
