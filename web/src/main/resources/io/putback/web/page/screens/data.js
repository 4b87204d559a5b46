// The table itself, with its filters and the options that it was read with.

import { button, columnOptions, input, select } from '../controls/fields.js';
import { card, warnings } from '../controls/parts.js';
import { h } from '../core/dom.js';
import { change, look, store } from '../core/store.js';
import { count, number } from '../core/words.js';
import { legend } from '../grid/cells.js';
import { Grid } from '../grid/grid.js';
import { readingFields } from './reading.js';

const SHOW = [['', 'All rows'], ['holes', 'Rows with holes'], ['complete', 'Rows without holes']];

export function dataScreen() {
  const { file, settings, version } = store.work;
  const { reading, counted } = store.view;
  const query = currentQuery();
  return [
    warnings('reading', file.warnings),
    h('.filters', {}, filters(query),
      button('reading', 'Reading options', () => look({ reading: !reading }), { kind: 'disclosure', 'aria-expanded': Boolean(reading) })),
    reading && card('', readingFields('read', settings, file.detected, key => (id, value) => change(id, () => ({ [key]: value })))),
    h('.sheet', {
      mount(host) {
        host.grid ??= new Grid(host);
        host.grid.update({ version: `${version} ${file.holes}`, file, query, onSort, onCount });
      },
    }),
    h('.under-sheet', {}, legend(Boolean(store.work.fill)), h('span', { id: 'row-count', role: 'status' }, counted)),
  ];
}

/** Reading the file anew may have taken away a column that the view names. */
function currentQuery() {
  const { show = '', where = '', match = '', sort = '', descending = false } = store.view;
  const existing = j => (j < store.work.file.columns.length ? j : '');
  return { show, where: existing(where), match, sort: existing(sort), descending };
}

function filters({ show, where, match }) {
  const column = store.work.file.columns[where];
  const hint = column?.type === 'numeric' ? 'such as >40 or 3..7' : 'text that a cell contains';
  return h('.inline', {},
    select('show', SHOW, show, value => look({ show: value }), { 'aria-label': 'Rows to show' }),
    h('label', { for: 'where' }, 'Filter by'),
    select('where', [['', 'Choose a column…'], ...columnOptions()], where, value => look({ where: value, match: '' })),
    column && input('match', match, value => look({ match: value }), { placeholder: hint, 'aria-label': `Filter by ${column.name}` }));
}

/** Ascending, then descending, then the file's order. */
function onSort(column) {
  const { sort, descending } = store.view;
  look(sort === column && descending ? { sort: '', descending: false } : { sort: column, descending: sort === column });
}

function onCount({ total, setAside, error }) {
  const { rows } = store.work.file;
  const shown = total - setAside;
  const counted = error ?? `${shown < rows ? `${number(shown)} of ` : ''}${count(rows, 'row')}${setAside ? `, and ${number(setAside)} set aside` : ''}`;
  if (counted !== store.view.counted) look({ counted });
}
