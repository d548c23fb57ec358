import agpStyles from '../media/agp.css';
import reportStyles from '../media/report.css';
import viewStyles from '../media/views.css';
import { DISCLAIMER, type Report } from '../src/views/format/view';
import { addStyles, element } from './dom';
import { drawView } from './draw-view';

const { title, views } = JSON.parse(document.getElementById('report')?.textContent ?? '') as Report;
const host = { signal: new AbortController().signal };

document.title = `${title} - Prandial`;
addStyles(reportStyles, viewStyles, agpStyles);
document.body.append(
  element(
    'main',
    { class: 'prandial' },
    element('h1', {}, title),
    ...views.map((view) => drawView(view, host)),
    element('footer', { class: 'note' }, DISCLAIMER),
  ),
);
