import { isScorable } from '../../assessment/judge';
import { DEFAULT_PROTOCOL } from '../../assessment/protocols/registry';
import { detect } from '../../detectors/detect';
import { writeDetectionsCsv } from '../../detectors/detections-csv';
import { inspect } from '../../formats/inspect';
import { writeTidyCsv } from '../../formats/write-tidy';
import { renderReport } from '../../node/report';
import { analysisViews } from '../../views/analysis-views';
import { inspectionView } from '../../views/inspection-view';
import { detectionReport } from '../../views/report';
import { REPORT_LABEL, type Analysis } from './analysis';
import { Code, DATA, call, show } from './code';
import { DetectorChoice } from './detector-choice';
import { personPicker, protocolPicker, unitPicker } from './fields';

export const detectAnalysis: Analysis = {
  form(input) {
    const { pickers, parameters } = new DetectorChoice(input);
    return {
      pickers: [personPicker(input), ...pickers, protocolPicker(input.choices), unitPicker(input.choices)],
      parameters,
    };
  },

  run(input, onProgress) {
    const { data } = input;
    const { detector, options } = new DetectorChoice(input);
    const found = detect(data, detector, { ...options, onProgress });
    return {
      // The plot already carries the import's warnings.
      views: (shown) => [...analysisViews(found, shown), inspectionView({ ...inspect(data), warnings: [] }, shown)],
      exports: (shown) => [
        {
          label: REPORT_LABEL,
          suffix: '-report.html',
          write: () => renderReport(detectionReport(data, found, { ...shown, person: undefined })),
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
    if (!data.recordings.some((recording) => isScorable({ recording }))) return [plot];
    return [
      plot,
      `const score = ${call('evaluate', new Code('found'), { protocol })};\nscore`,
      show('riskiness(score)', choices),
    ];
  },
};
