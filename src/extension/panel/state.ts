import type { Choices, PanelState } from './protocol';

type StoredState = Partial<Omit<PanelState, 'version'>> & { readonly version?: number };

/** A panel's state as this release has it. Undefined if it is incomplete, or from a later release. */
export function restoreState(stored: StoredState = {}): PanelState | undefined {
  const { version, analysis, sources, choices = {} } = stored;
  if (analysis === undefined || !sources) return undefined;
  if (version === 1) return { version: 2, sources, ...fromVersion1(analysis, choices) };
  return version === 2 ? { version, analysis, sources, choices } : undefined;
}

/** In version 1, Detect Meals had another name, and the forms of Tune and Train named some fields in their own way. */
function fromVersion1(analysis: string, choices: Choices): Pick<PanelState, 'analysis' | 'choices'> {
  const renamed = Object.entries(choices).map(([name, value]) => {
    if (analysis === 'train') return [name.replace(/^set\./, 'option.'), value];
    if (name === 'scope') return ['perPerson', String(value === 'each person')];
    return [name === 'mostFalseAlarms' ? 'option.mostFalseAlarms' : name, value];
  });
  return {
    analysis: analysis === 'detect' ? 'detectMeals' : analysis,
    choices: Object.fromEntries(renamed) as Choices,
  };
}
