import { choose } from '../../errors';
import { mentionOption } from '../../messages';
import type { Metrics, MetricsFigures } from '../../metrics/metrics';
import { subjectWarnings } from '../../metrics/warnings';
import { note, view, type ViewOptions } from '../display';
import type { Report, View } from '../format/view';
import { people } from '../words';
import { WHERE_PLOTS_ARE, personView } from './person-view';
import { studyView } from './study-view';

/** A page takes 12 kB, and a tenth of a second where meals are detected. */
const MOST_PAGES = 100;

type AnyMetrics = MetricsFigures & Partial<Metrics>;

/** The page of the person who is asked for, or of the only one. Otherwise it is the study. */
export function metricsView(metrics: AnyMetrics, options: ViewOptions): View {
  const { subjects } = metrics;
  if (options.person !== undefined) {
    // The panel offers everyone who has readings.
    if (metrics.outsidePeriod.includes(options.person)) return outsidePeriodView(options.person);
    const indices = Object.fromEntries(subjects.map(({ id }, index) => [id, index]));
    return pageOf(metrics, choose('person', options.person, indices), options);
  }
  if (subjects.length === 1) return pageOf(metrics, 0, options);
  const advice = options.textOnly
    ? WHERE_PLOTS_ARE
    : `To see a person's ambulatory glucose profile, set ${mentionOption('person')}. In a notebook, pass it to display().`;
  return studyView(metrics, options, [note(advice)]);
}

/** The study, where one of its people is shown. */
export function studyViews(metrics: AnyMetrics, options: ViewOptions): View[] {
  return options.person !== undefined && metrics.subjects.length > 1 ? [studyView(metrics, options)] : [];
}

export function metricsReport(metrics: Metrics, options: ViewOptions): Report {
  const { subjects } = metrics;
  const pages = subjects.slice(0, MOST_PAGES).map((_, index) => pageOf(metrics, index, options));
  const limit = note(
    `To limit its size, this report has a page for only the first ${pages.length} of ${people(subjects.length)}. ` +
      'For the others, make a report of their own files.',
  );
  const study = subjects.length > 1 ? [studyView(metrics, options, pages.length < subjects.length ? [limit] : [])] : [];
  return { title: 'Glucose Report', views: [...study, ...pages] };
}

function pageOf({ subjects, recordings, options, warnings }: AnyMetrics, index: number, shown: ViewOptions): View {
  const subject = subjects[index];
  const page = personView(
    {
      subject,
      recording: shown.textOnly ? undefined : recordings?.[index],
      group: options.targets,
      warnings: subjects.length === 1 ? warnings : subjectWarnings(subject),
    },
    shown,
  );
  return subjects.length === 1 ? page : { ...page, person: subject.id, findings: `${subject.id}: ${page.findings}` };
}

function outsidePeriodView(id: string): View {
  return view('metrics', { findings: `${id} has no glucose readings in the period.` }, []);
}
