// What stays in view on every screen: the steps, undo and redo, and the run under way.

import { button } from '../controls/fields.js';
import { fill } from '../controls/parts.js';
import { h } from '../core/dom.js';
import { choose, openFile } from '../core/files.js';
import { cancel, send, store } from '../core/store.js';
import { count } from '../core/words.js';

const DOING = {
  fill: 'Filling the holes',
  evaluation: 'Deleting known cells and putting them back',
  imputations: 'Drawing imputations',
  model: 'Making the model',
  model: 'Making the model',
};

export function toolbar(screens, current) {
  const { file, canUndo, canRedo } = store.work;
  return [
    h('.toolbar', {},
      h('img', { src: '/icon.svg', alt: 'putback', width: 24, height: 24 }),
      h('h1', { title: file.name }, file.name),
      h('span.size', {}, [count(file.rows, 'row'), count(file.columns.length, 'column'), count(file.holes, 'hole')].join(' · ')),
      button('file', 'Open another…', () => choose(openFile), { kind: 'quiet' }),
      button('undo', 'Undo', () => send('undo', 'undo'), { disabled: !canUndo }),
      button('redo', 'Redo', () => send('redo', 'redo'), { disabled: !canRedo }),
      nextStep()),
    h('nav.steps', { 'aria-label': 'Steps' }, screens.map(({ key, title }, i) =>
      h('a', { id: `to-${key}`, href: `#${key}`, 'aria-current': key === current.key ? 'page' : null },
        h('span', { 'aria-hidden': true }, i + 1), title))),
  ];
}

function nextStep() {
  const { fill: done, staleFill, task } = store.work;
  return done
    ? button('fill', 'Download…', () => { location.hash = 'take'; }, { kind: 'primary' })
    : button('fill', staleFill ? 'Fill again' : 'Fill the holes', fill, { kind: 'primary', disabled: Boolean(task) });
}

export function progress() {
  const { task } = store.work;
  if (!task) return store.waiting === 'file' && store.work.file && h('.running', { role: 'status' }, h('b', {}, 'Reading the file'), h('progress'));
  return h('.running', { id: 'running' },
    h('b', { role: 'status' }, DOING[task.kind]),
    h('progress', { value: task.share, 'aria-label': 'Progress' }),
    h('span.elapsed', {}, `${task.seconds} s`),
    button('cancel', 'Cancel', cancel));
}
