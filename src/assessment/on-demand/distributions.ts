// Loaded only when it is called (scripts/on-demand.mjs).
import jStat from 'jstat';

export default function distributions(): typeof jStat {
  return jStat;
}
