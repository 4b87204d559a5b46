// The verdict on each column's fills, and one column's charts.

import { chart } from '../controls/charts.js';
import { button } from '../controls/fields.js';
import { card, cardWith, empty, failure, fill, table, warnings } from '../controls/parts.js';
import { h } from '../core/dom.js';
import { look, store } from '../core/store.js';
import { count, number } from '../core/words.js';

const MARKS = { good: '✓', rough: '~', none: '✕', unknown: '?' };

export function fillScreen() {
  const { fill: done } = store.work;
  if (!done) return notFilled('fill-now');
  const holed = done.columns.map((column, j) => ({ ...column, j })).filter(({ holes }) => holes > 0);
  const filled = holed.filter(column => column.filled > 0);
  const chosen = filled.find(({ j }) => j === store.view.judged) ?? filled[0];
  const see = () => {
    Object.assign(store.view, { show: 'holes', where: '', match: '' });
    location.hash = 'data';
  };
  return h('.stack', {},
    cardWith(headline(done, holed, filled), chosen && button('see-fills', 'See them in the table', see),
      warnings('fill', done.warnings),
      holed.length > 0 && table(['Column', 'Verdict', '>Filled', '>Left', '>Expected error', '>90% range', '>Baseline'],
        holed.map(column => verdict(column, chosen))),
      chosen && h('p.hint', {}, done.drawn
        ? 'Draws scatter on purpose, so no error is stated; best guesses have one.'
        : 'The error is the RMSE in the column’s units, or the share of wrong labels; the baseline is that of the mean or the commonest label. It comes from deleting known cells and putting them back, and assumes that no cell is missing because of its own value.')),
    chosen && card('', chart('fills', { column: chosen.j })));
}

/** What a screen shows while it has no fill to show. */
export function notFilled(id) {
  const { task, staleFill, method, file } = store.work;
  if (task?.kind === 'fill') return empty('Filling…', 'You can look at the other steps meanwhile, or reload the page.');
  const action = [failure('fill'), button(id, staleFill ? 'Fill again' : 'Fill the holes', fill, { kind: 'primary', disabled: Boolean(task) })];
  return staleFill
    ? empty('The settings have changed', 'Fill again with the new ones, or undo to return to the last fill.', action)
    : empty('Nothing is filled yet', `The table has ${count(file.holes, 'hole')}. They will be filled with ${method}; known cells never change.`, action);
}

function headline({ method, drawn }, holed, filled) {
  const cells = filled.reduce((sum, column) => sum + column.filled, 0);
  if (cells === 0) return holed.length > 0 ? 'No cell was filled' : 'The table has no holes';
  return `Filled ${count(cells, 'cell')} in ${count(filled.length, 'column')} with ${drawn ? 'draws from ' : ''}${method}`;
}

function verdict(column, chosen) {
  const { j, name, holes, filled, trust, error, range, baseline } = column;
  const judged = trust && (error || (!store.work.fill.drawn && store.work.settings.assess !== false));
  return [
    filled > 0 ? button(`judge-${j}`, name, () => look({ judged: j }), { kind: 'link', 'aria-pressed': j === chosen.j }) : name,
    judged
      ? h(`span.badge.${trust}`, { title: column.reason }, h('i', { 'aria-hidden': true }, MARKS[trust]), column.verdict)
      : h('span.hint', {}, filled > 0 ? 'Not estimated' : column.skipped > 0 ? 'Its blanks do not apply' : 'Left as it was'),
    number(filled), number(holes - filled), error ?? '–', range ?? '–', baseline ?? '–',
  ];
}
