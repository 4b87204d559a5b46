// Each column close up, and where the holes are.

import { chart } from '../controls/charts.js';
import { button, columnOptions, problem, select } from '../controls/fields.js';
import { card, cardWith } from '../controls/parts.js';
import { h } from '../core/dom.js';
import { change, look, store } from '../core/store.js';
import { TYPES, percent } from '../core/words.js';
import { entry, withEntry } from './columns.js';

const BINS = [[0, 'Automatic'], ...[5, 10, 15, 20, 30, 50, 100].map(bins => [bins, bins])];
const TRANSFORMS = [['log', 'Logarithm'], ['boxcox', 'Box-Cox']];

const measured = column => column.known > 0 && (column.type === 'numeric' || column.type === 'date');

export function understandScreen() {
  const { columns, rows } = store.work.file;
  const chosen = store.view.column < columns.length ? store.view.column : -1;
  const item = (j, name, note) => h('li', {},
    button(`column-${j}`, [h('span.name', {}, name), note], () => look({ column: j }), { kind: 'item', 'aria-pressed': j === chosen, title: name }));
  return h('.split', {},
    h('nav.picker', { 'aria-label': 'Columns' }, h('ul', {},
      item(-1, 'All the holes'),
      columns.map(({ name, holes }, j) => item(j, name, holes > 0 && h('span.share', {}, percent(holes / rows)))))),
    chosen < 0 ? h('.stack', { id: 'holes' }, card('', chart('holes'))) : columnCards(columns[chosen], chosen));
}

function columnCards(column, j) {
  const bins = store.view.bins ?? 0;
  return h('.stack', { id: 'one-column' },
    cardWith(column.name,
      measured(column) && [h('label', { for: 'bins' }, 'Bins'), select('bins', BINS, bins, value => look({ bins: value }))],
      h('p.hint', {}, `Read as “${TYPES[column.type]}” (${column.reason}).`),
      chart('statistics', { column: j }),
      h('.known', {}, chart('histogram', { column: j, bins }))),
    (measured(column) || column.type === 'ordinal') && card('', h('.pair', {},
      h('.known', {}, chart('correlations', { column: j })), chart('outliers', { column: j }))),
    measured(column) && margins(j),
    column.type === 'numeric' && column.known > 1 && transforms(column, j));
}

function margins(j) {
  const others = columnOptions(measured).filter(([other]) => other !== j);
  if (others.length === 0) return null;
  const [other] = others.find(([own]) => `${own}` === store.view.other) ?? others[0];
  return cardWith('Margin plot',
    [h('label', { for: 'other' }, 'Against'), select('other', others, other, value => look({ other: value }))],
    chart('margin', { column: j, other }));
}

function transforms(column, j) {
  const inUse = entry(store.work.settings.transform, column.name);
  const shown = store.view.transform ?? inUse ?? 'log';
  const use = () => change('use-transform', ({ transform }) => ({
    transform: withEntry(transform, column.name, inUse === shown ? '' : shown),
  }));
  return cardWith('On another scale', [
    select('transform', TRANSFORMS, shown, value => look({ transform: value }), { 'aria-label': 'Transform' }),
    button('use-transform', inUse === shown ? 'Stop using it' : 'Fill on this scale', use),
  ], problem('use-transform'), h('.known', {}, chart(shown, { column: j })));
}
