import type { Dataset } from '../formats/dataset';
import { MINUTES_PER_DAY } from '../recording/time';
import { view, type ViewOptions } from './display';
import type { View } from './format/view';
import { plainTrace, traceBlock } from './trace-block';
import { count, people } from './words';

export function simulationView({ recordings }: Dataset, options: ViewOptions): View {
  const { times } = recordings[0].readings;
  const days = Math.ceil((times[times.length - 1] - times[0]) / MINUTES_PER_DAY);
  const findings = `${people(recordings.length)} simulated for ${count(days, 'day')}. The time and size of every meal are exact.`;
  const everyone = recordings.map((recording) => ({ recording }));
  return view('simulation', { findings }, [
    traceBlock(everyone, options, ({ recording }) => plainTrace(recording, options)),
  ]);
}
