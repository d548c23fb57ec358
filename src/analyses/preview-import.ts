import { previewFiles } from '../formats/preview';
import { toStoredText } from '../stored';
import { importPreviewView } from '../views/import-preview-view';
import { Code, call } from './cell-code';
import { defineAnalysis } from './define';

export const previewImport = defineAnalysis({
  name: 'previewImport',
  summary: 'Shows the first rows of each table with the role of each column, and what was read from them.',
  input: 'files',
  options: {},
  run: previewFiles,
  kinds: ['import-preview'],
  view: importPreviewView,
  json: (preview) => ({ ...preview, data: undefined }),
  exports: [
    {
      label: 'The answers, as an import profile',
      suffix: '-import-profile.json',
      flag: 'out',
      write: ({ profile }) => toStoredText(profile),
    },
  ],
  panel: {
    command: 'prandial.previewImport',
    title: 'Preview Import',
    cells: ({ paths, show }) => [show(call('previewImport', new Code(`await ${call('loadFiles', paths)}`)))],
  },
});
