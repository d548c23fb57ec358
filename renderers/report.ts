import agpStyles from '../media/agp.css';
import reportStyles from '../media/report.css';
import viewStyles from '../media/views.css';
import { DISCLAIMER, type Report } from '../src/views/format/view';
import { addStyles, element } from './dom';
import { drawView } from './draw-view';
import { peopleOnPage } from './people';
import { download } from './save/download';

const { title, views } = JSON.parse(document.getElementById('report')?.textContent ?? '') as Report;
const page = element('main', { class: 'prandial' });
const host = { signal: new AbortController().signal, save: download, people: peopleOnPage(views, page) };

document.title = `${title} - Prandial`;
addStyles(reportStyles, viewStyles, agpStyles);
page.append(
  element('h1', {}, title),
  ...views.map((view) => drawView(view, host)),
  element('footer', { class: 'note' }, DISCLAIMER),
);
document.body.append(page);
