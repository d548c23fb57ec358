import agpStyles from '../../media/agp.css';
import panelStyles from '../../media/panel.css';
import reviewStyles from '../../media/review.css';
import viewStyles from '../../media/views.css';
import type { Form, FromPanel, PanelState, ToPanel } from '../../src/extension/panel/protocol';
import { DISCLAIMER, type View } from '../../src/views/format/view';
import { withTermsAndLinks } from '../annotated-text';
import { addStyles, element } from '../dom';
import { drawView } from '../draw-view';
import type { TableState, TracePosition } from '../host';
import type { People } from '../people';
import { ReviewEditor, type ReviewState } from '../review/editor';
import { FieldList } from './fields';
import { actionButton, spinner } from './toolkit';

type Saved = Partial<PanelState> & { readonly position?: TracePosition; readonly review?: ReviewState };

const editor = acquireVsCodeApi<Saved>();
const send = (message: FromPanel): void => editor.postMessage(message);
const save = (change: Saved): void => void editor.setState({ ...editor.getState(), ...change });
const choose = (name: string, value: string): void => send({ type: 'choose', name, value });
const openManual = (page: string): void => send({ type: 'manual', page });

const findings = element('p', { class: 'findings', role: 'status' });
const pickers = new FieldList(choose);
const parameters = new FieldList(choose);
const parameterBox = element('details', { class: 'parameters' }, element('summary', {}, 'Parameters'), parameters.node);
const previewImport = (): void => send({ type: 'previewImport' });
const profileButton = actionButton('Load Profile…', () => send({ type: 'loadProfile' }));
const actions = element(
  'div',
  { class: 'actions' },
  profileButton,
  actionButton('Export…', () => send({ type: 'export' })),
  actionButton('Open in Notebook', () => send({ type: 'notebook' })),
);
const controls = element(
  'div',
  { hidden: '' },
  element('div', { class: 'controls' }, pickers.node, actions),
  parameterBox,
);
const activity = element('span');
const busy = element(
  'div',
  { class: 'busy', role: 'status' },
  spinner(),
  activity,
  actionButton('Cancel', () => send({ type: 'cancel' })),
);
const problemText = element('span');
const previewButton = actionButton('Preview Import', previewImport);
const problem = element(
  'div',
  { class: 'problem', role: 'alert', hidden: '' },
  problemText,
  previewButton,
  actionButton('Run Again', () => send({ type: 'rerun' })),
);
const results = element('div', { class: 'results' });
const page = element(
  'main',
  { class: 'prandial' },
  findings,
  controls,
  problem,
  results,
  busy,
  element('footer', { class: 'note' }, DISCLAIMER),
);
const reviewEditor = new ReviewEditor({ send, remember: (review) => save({ review }) }, editor.getState()?.review);
const tables = new Map<string, TableState>();
let offeredPeople = new Set<string>();
const people: People = {
  has: (id) => offeredPeople.has(id),
  open(id) {
    choose('person', id);
    // The row is about to be drawn again, so the keyboard goes on from the picker.
    pickers.node.querySelector<HTMLElement>('[data-field="person"] vscode-dropdown')?.focus({ preventScroll: true });
    scrollTo({ top: 0 });
  },
};
let shown = new AbortController();

function showViews(views: readonly View[], isReviewable = false): void {
  shown.abort();
  shown = new AbortController();
  // The first line of findings stands above the controls, to be the first thing read.
  findings.replaceChildren(...withTermsAndLinks(views.at(0)?.findings ?? '', { openManual }));
  const hasFiles = Boolean(editor.getState()?.sources?.length);
  const drawn = views.map((view, index) =>
    drawView(index === 0 ? { ...view, title: undefined, findings: undefined } : view, {
      signal: shown.signal,
      position: editor.getState()?.position,
      remember: (position) => save({ position }),
      editor: isReviewable && index === 0 ? reviewEditor : undefined,
      openManual,
      people,
      tables,
      save: (file) => send({ type: 'save', file }),
      answer: (answer) => send({ type: 'answer', answer }),
      previewImport: hasFiles ? previewImport : undefined,
      reveal: hasFiles ? (event) => send({ type: 'reveal', ...event }) : undefined,
    }),
  );
  // An answer draws the page again, and the keyboard must stay where it was.
  const focused = (document.activeElement as HTMLElement | null)?.dataset.question;
  results.replaceChildren(...drawn);
  const lists = results.querySelectorAll<HTMLElement>('[data-question]');
  [...lists].find(({ dataset }) => dataset.question === focused)?.focus();
}

function peopleIn(form: Form): Set<string> {
  const ids = form.pickers.find(({ name }) => name === 'person')?.options?.map(({ value }) => value) ?? [];
  return new Set(ids.length > 1 ? ids : []);
}

function setStatus(status: 'busy' | 'done' | 'stopped'): void {
  page.dataset.status = status;
  results.ariaBusy = String(status === 'busy');
  busy.hidden = status !== 'busy';
  problem.hidden = status !== 'stopped';
}

function receive(message: ToPanel): void {
  switch (message.type) {
    case 'state':
      return save(message.state);
    case 'form':
      controls.hidden = false;
      profileButton.hidden = !message.form.isImport;
      parameterBox.hidden = message.form.parameters.length === 0;
      if (message.form.parameters.some((field) => field.error)) parameterBox.open = true;
      offeredPeople = peopleIn(message.form);
      pickers.show(message.form.pickers);
      return parameters.show(message.form.parameters);
    case 'busy':
      activity.textContent = message.activity;
      return setStatus('busy');
    case 'views':
      reviewEditor.update(message.review, message.lastRevision, () =>
        showViews(message.views, Boolean(message.review)),
      );
      return setStatus('done');
    case 'refused':
      return reviewEditor.refused(message.id, message.message);
    case 'stopped':
      // The last results belong to other settings or an older file, and must not pass for the present ones.
      reviewEditor.update(undefined, undefined, () => showViews([]));
      problemText.textContent = message.message;
      previewButton.hidden = !message.isAboutFiles;
      return setStatus('stopped');
  }
}

addStyles(viewStyles, agpStyles, panelStyles, reviewStyles);
document.body.append(page);
addEventListener('message', (event: MessageEvent<ToPanel>) => receive(event.data));
send({ type: 'ready' });
