/** The only importer of the toolkit, which is archived upstream: replacing it means rewriting this file alone. */
import {
  provideVSCodeDesignSystem,
  vsCodeButton,
  vsCodeDropdown,
  vsCodeOption,
  vsCodeProgressRing,
  vsCodeTextField,
} from '@vscode/webview-ui-toolkit';
import type { FieldOption } from '../../src/extension/panel/protocol';
import { fill } from '../dom';

provideVSCodeDesignSystem().register(
  vsCodeButton(),
  vsCodeDropdown(),
  vsCodeOption(),
  vsCodeProgressRing(),
  vsCodeTextField(),
);

export type Input = HTMLElement & { value: string };

export function actionButton(text: string, onClick: () => void): HTMLElement {
  const node = fill(document.createElement('vscode-button'), { appearance: 'secondary' }, [text]);
  node.addEventListener('click', onClick);
  return node;
}

export function dropdown(
  label: string,
  options: readonly FieldOption[],
  chosen: string,
  onChange: (value: string) => void,
): Input {
  const items = options.map(({ value, label: text }) =>
    fill(document.createElement('vscode-option'), { value, selected: value === chosen ? '' : undefined }, [text]),
  );
  const node = fill(
    document.createElement('vscode-dropdown') as Input,
    { 'aria-label': label, position: 'below' },
    items,
  );
  node.addEventListener('change', () => onChange(node.value));
  return node;
}

export function textField(label: string, value: string, onInput: () => void): Input {
  const node = fill(document.createElement('vscode-text-field') as Input, { value }, [label]);
  node.addEventListener('input', onInput);
  return node;
}

export function spinner(): HTMLElement {
  return document.createElement('vscode-progress-ring');
}
