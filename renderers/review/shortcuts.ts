import { element } from '../dom';

/** The keys of each action, as `nameOfKey` spells them. The first is the one that is shown. */
export const SHORTCUTS = {
  nextDoubt: ['N'],
  previousDoubt: ['P'],
  nextItem: ['Shift+N'],
  previousItem: ['Shift+P'],
  accept: ['A'],
  reject: ['R'],
  add: ['M'],
  delete: ['Delete', 'Backspace'],
  restore: ['U'],
  earlier: ['ArrowLeft'],
  later: ['ArrowRight'],
  minuteEarlier: ['Shift+ArrowLeft'],
  minuteLater: ['Shift+ArrowRight'],
  larger: ['ArrowUp'],
  smaller: ['ArrowDown'],
  gramLarger: ['Shift+ArrowUp'],
  gramSmaller: ['Shift+ArrowDown'],
  typeTime: ['T'],
  typeGrams: ['G'],
  typeFood: ['F', 'F2'],
  deselect: ['Escape'],
  undo: ['Ctrl+Z'],
  redo: ['Ctrl+Y', 'Ctrl+Shift+Z'],
} as const;
export type Action = keyof typeof SHORTCUTS;

const HELP = [
  ['N, P', 'Go to the next or the previous doubtful event. With Shift, go to any meal or event.'],
  ['A, R', 'Accept or reject it.'],
  ['M', 'Add a meal at the cursor. You can also double-click the strip.'],
  ['← →', 'Move the meal, or the cursor, by 5 min. With Shift, by 1 min. You can also drag a meal sideways.'],
  ['↑ ↓', 'Change the meal by 5 g. With Shift, by 1 g. You can also drag a meal up or down.'],
  ['T, G, F', 'Type the time, the grams or the food. Enter saves, and Escape cancels.'],
  ['Delete', 'Delete the meal.'],
  ['U', 'Restore it as the diary has it, or take back your decision.'],
  ['Ctrl+Z, Ctrl+Y', 'Undo and redo. On macOS, use Cmd.'],
];

export function actionOf(event: KeyboardEvent): Action | undefined {
  const name = nameOfKey(event);
  return (Object.keys(SHORTCUTS) as Action[]).find((action) => SHORTCUTS[action].some((key) => key === name));
}

function nameOfKey({ key, code, ctrlKey, metaKey, altKey, shiftKey }: KeyboardEvent): string {
  // On a keyboard of another script, a letter is known by its place.
  const latin = /^[ -~]+$/.test(key) ? key : code.replace(/^Key/, '');
  const parts = [(ctrlKey || metaKey) && 'Ctrl', altKey && 'Alt', shiftKey && 'Shift'];
  return [...parts, latin.length === 1 ? latin.toUpperCase() : latin].filter(Boolean).join('+');
}

export function drawHelp(): HTMLElement {
  const rows = HELP.flatMap(([keys, effect]) => [element('dt', {}, keys), element('dd', {}, effect)]);
  return element('dl', { class: 'keys' }, ...rows);
}
