import type { AgpBlock, Goal } from '../format/agp';
import { formatShare } from '../format/ranges';
import type { TableBlock } from '../format/view';

/** The page where nothing can be drawn. */
export function agpTextParts({ heading, ranges, figures, mealtimes }: AgpBlock): (string | TableBlock)[] {
  const goalCells = (goal?: Goal): string[] => [
    goal?.text ?? '',
    goal?.isMet === undefined ? '' : goal.isMet ? 'yes' : 'no',
  ];
  const usual = mealtimes?.usual.map(({ label, detail }) => `${label} (${detail})`) ?? [];
  return [
    {
      type: 'table',
      caption: heading,
      columns: ['Metric', 'Value', 'Target', 'Met'],
      rows: [
        ...ranges
          .toReversed()
          .map(({ label, limits, percent, goal }) => [`${label}, ${limits}`, formatShare(percent), ...goalCells(goal)]),
        ...figures.map(({ label, value, goal }) => [label, value, ...goalCells(goal)]),
      ],
    },
    ...(mealtimes && usual.length > 0 ? [`${mealtimes.caption}: ${usual.join(', ')}.`] : []),
  ];
}
