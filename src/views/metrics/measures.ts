import type { Limit } from '../../metrics/limits';
import type { MetricName } from '../../metrics/spread';
import type { Target } from '../../metrics/targets';
import type { ViewOptions } from '../display';
import { scaleOf } from '../scale';
import { formatNumber, formatQuantity } from '../words';
import { limitsText } from './range-bar';

interface Description {
  readonly label: string;
  /** For the head of a column. */
  readonly short?: string;
  readonly unit?: string;
  /** One unless given. Glucose has those of its unit. */
  readonly decimals?: number;
}

/** How one metric is shown. */
interface Measure {
  readonly label: string;
  /** The label with its unit, and a short form of that. */
  readonly heading: string;
  readonly shortHeading: string;
  readonly number: (value: number | null) => string;
  readonly quantity: (value: number | null) => string;
}

// eslint-disable-next-line @typescript-eslint/explicit-function-return-type -- `MeasureName` is made from its keys.
function descriptions(options: ViewOptions) {
  const glucose = (label: string, short?: string): Description => ({ label, short, unit: 'mg/dL' });
  const time = (words: string, sign: string, ...limits: Limit[]): Description => {
    const levels = limitsText(limits, options);
    return { label: `${words} ${levels}`, short: sign + levels.replace(/\s.*/, ''), unit: '%' };
  };
  const episodes = (words: string, short?: string): Description => ({ label: `${words} per day`, short, decimals: 2 });
  return {
    days: { label: 'Days' },
    wear: { label: 'Sensor wear', short: 'Wear', unit: '%' },
    meanGlucose: glucose('Mean glucose', 'Mean'),
    medianGlucose: glucose('Median glucose', 'Median'),
    sd: glucose('SD'),
    cv: { label: 'Coefficient of variation (CV)', short: 'CV', unit: '%' },
    gmi: { label: 'Glucose management indicator (GMI)', short: 'GMI', unit: '%' },
    gri: { label: 'Glycemia risk index (GRI)', short: 'GRI' },
    timeBelow54: time('Time below', '<', 54),
    timeBelow63: time('Time below', '<', 63),
    timeBelow70: time('Time below', '<', 70),
    timeInRange: { ...time('Time in range,', '', 70, 180), short: 'In range' },
    timeInTightRange: { ...time('Time in tight range,', '', 70, 140), short: 'In tight range' },
    timeInPregnancyRange: time('Time in the pregnancy range,', '', 63, 140),
    timeAbove140: time('Time above', '>', 140),
    timeAbove180: time('Time above', '>', 180),
    timeAbove250: time('Time above', '>', 250),
    lbgi: { label: 'LBGI', decimals: 2 },
    hbgi: { label: 'HBGI', decimals: 2 },
    mage: glucose('MAGE'),
    modd: glucose('MODD'),
    conga1: glucose('CONGA 1 h'),
    conga2: glucose('CONGA 2 h'),
    conga4: glucose('CONGA 4 h'),
    conga24: glucose('CONGA 24 h'),
    nightMeanGlucose: glucose('Mean glucose at night'),
    nightTimeBelow70: { label: 'Time below range at night', unit: '%' },
    nightTimeInRange: { label: 'Time in range at night', unit: '%' },
    dayMeanGlucose: glucose('Mean glucose by day'),
    dayTimeBelow70: { label: 'Time below range by day', unit: '%' },
    dayTimeInRange: { label: 'Time in range by day', unit: '%' },
    hypoLevel1PerDay: episodes(`Episodes below ${limitsText([70], options)}`, 'Lows per day'),
    hypoLevel2PerDay: episodes(`Episodes below ${limitsText([54], options)}`),
    hyperLevel1PerDay: episodes(`Episodes above ${limitsText([180], options)}`),
    hyperLevel2PerDay: episodes(`Episodes above ${limitsText([250], options)}`),
  } satisfies Partial<Record<MetricName, Description>>;
}

export type MeasureName = keyof ReturnType<typeof descriptions>;
export type Measures = Readonly<Record<MeasureName, Measure>>;

/** The metrics that the views show, in the order of a table. */
export function measuresIn(options: ViewOptions): Measures {
  const entries = Object.entries<Description>(descriptions(options));
  return Object.fromEntries(entries.map(([name, one]) => [name, toMeasure(one, options)])) as Measures;
}

function toMeasure(
  { label, short = label, unit: coreUnit = '', decimals = 1 }: Description,
  options: ViewOptions,
): Measure {
  const { unit, factor, decimals: ofGlucose } = scaleOf(coreUnit, options);
  const shown = coreUnit === 'mg/dL' ? ofGlucose : decimals;
  const withUnit = (text: string): string => (unit ? `${text}, ${unit}` : text);
  const scaled = (value: number | null): number | null => (value === null ? null : value * factor);
  const number = (value: number | null): string => formatNumber(scaled(value), shown);
  return {
    label,
    heading: withUnit(label),
    shortHeading: withUnit(short),
    number,
    quantity: unit ? (value) => formatQuantity(scaled(value), unit, shown) : number,
  };
}

export function targetText({ comparison, goal }: Target): string {
  return `${comparison}${goal}\u00a0%`;
}
