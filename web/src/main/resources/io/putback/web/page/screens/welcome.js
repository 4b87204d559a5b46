// The page before a table is open, and the way on from a file that could not be read.

import { button, problem } from '../controls/fields.js';
import { h } from '../core/dom.js';
import { choose, openExample, openFile } from '../core/files.js';
import { look, store } from '../core/store.js';
import { readingFields } from './reading.js';

export function welcomeScreen() {
  const reading = store.waiting === 'file';
  return h('main.welcome', {},
    h('img', { src: '/icon.svg', alt: '', width: 56, height: 56 }),
    h('h1', {}, 'Fill the holes in a table'),
    h('p.intro', {}, 'putback fills missing cells, and says how wrong the fills are likely to be.'),
    refusedFile(),
    h('.drop', {},
      h('h2', { role: 'status' }, reading ? 'Reading the file…' : 'Drop a file here'),
      h('p', {}, 'CSV, Excel, ARFF, Parquet, Stata, SPSS or SAS, as it came.'),
      h('.inline', {},
        button('file', 'Choose a file…', () => choose(openFile), { kind: 'primary' }),
        button('example', 'Try the penguins example', openExample))),
    h('p.hint', {}, 'Your table stays on this computer, and is forgotten when putback stops.'));
}

export function refusedFile() {
  const { refused } = store.view;
  if (!refused || store.problem?.id !== 'file') return problem('file');
  const retry = key => (id, value) => openFile(refused.file, { ...refused.settings, [key]: value ?? undefined });
  const dismiss = () => {
    store.problem = null;
    look({ refused: null });
  };
  return h('section.card.refused', {},
    h('.card-head', {}, h('h2', {}, `${refused.file.name} could not be read`), button('dismiss', 'Dismiss', dismiss, { kind: 'quiet' })),
    problem('file'),
    refused.settings && [
      h('p.hint', {}, `Change an option to try again.${store.work.file ? ` Your work on ${store.work.file.name} is kept.` : ''}`),
      readingFields('retry', refused.settings, {}, retry),
    ]);
}
