import { thinDiaryOf } from '../../assessment/thin-diary';
import type { Detections, PersonDetections } from '../../detectors/detect';
import { coveredDays } from '../../recording/grid';
import { hasOwnDiary } from '../../recording/origin';
import { responsesTo } from '../../responses/responses';
import { note, view, type ViewOptions } from '../display';
import type { View } from '../format/view';
import { rangeBar } from '../metrics/range-bar';
import { people as countPeople } from '../words';
import { CURVES_NOTE, curveCharts } from './charts';
import { describeResponses, selectionWarning, summaryTiles } from './summary-blocks';

/** What Detect Meals shows in place of a score, for the people in view who have no diary or a thin one. */
export function viewsWithoutDiary(found: Detections, options: ViewOptions): View[] {
  const shown = found.people.filter(
    (person) => person.recording.id === (options.person ?? person.recording.id) && lacksDiary(person),
  );
  if (shown.length === 0) return [];
  const result = responsesTo({ ...found, people: shown });
  const { people, summary } = result;
  const diary = people.some(({ recording }) => hasOwnDiary(recording)) ? 'a thin diary or none' : 'no diary';
  const who = people.length > 1 ? `${countPeople(people.length)} with ${diary}` : people[0].id;
  const curves = curveCharts(people, options);
  const heading = {
    title: `Glucose and meal responses${found.people.length > 1 ? ` of ${who}` : ''}`,
    findings: describeResponses(people, result, options),
  };
  return [
    view('response-summary', heading, [
      rangeBar(
        people.map(({ recording }) => recording),
        options,
      ),
      summaryTiles(summary, options),
      curves,
      curves && note(CURVES_NOTE),
      selectionWarning(people, result.detector),
      note(
        'Meal Responses lists each meal and each day. It finds other meals unless you choose the same detector there. Glucose Report has the consensus metrics.',
      ),
    ]),
  ];
}

function lacksDiary({ recording, grid }: PersonDetections): boolean {
  return !hasOwnDiary(recording) || thinDiaryOf(recording, coveredDays(grid)) !== undefined;
}
