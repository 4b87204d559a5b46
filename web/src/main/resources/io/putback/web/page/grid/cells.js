// The elements of the grid's headings and cells.

import { h } from '../core/dom.js';
import { TYPES, percent } from '../core/words.js';

export function cellId(line, column) {
  return `cell-${line}-${column}`;
}

function thumbnail(bars) {
  const top = Math.max(1, ...bars);
  return h('.thumbnail', { 'aria-hidden': true }, bars.map(height => {
    const bar = h('i');
    bar.style.height = height ? `max(1px, ${(100 * height) / top}%)` : '0';
    return bar;
  }));
}

/** {@code order} is 'ascending', 'descending' or null. */
export function heading(column, j, rows, order) {
  const { holes } = column;
  return h('.heading', {
    id: cellId(-1, j), role: 'columnheader', 'aria-colindex': j + 2, 'aria-sort': order,
    'data-line': -1, 'data-column': j, 'data-note': `${column.name}: ${column.reason}`,
  },
  h('.title', {}, h('b', {}, column.name), order && h('span.order', { 'aria-hidden': true }, order === 'ascending' ? '▲' : '▼')),
  h('.facts', {}, h('span', {}, TYPES[column.type]),
    holes > 0 && h('span.share', {}, `${percent(holes / rows)} missing`)),
  thumbnail(column.bars));
}

/** {@code cell} is a known cell's text, an object for any other, or undefined while it loads. */
export function dataCell(cell, line, j, column) {
  const kind = cell === undefined ? '.loading' : cell.kind ? `.${cell.kind}` : '';
  return h(`.cell${kind}${column.type === 'numeric' ? '.number' : ''}`, {
    id: cellId(line, j), role: 'gridcell', 'aria-colindex': j + 2, 'aria-description': cell?.note,
    'data-line': line, 'data-column': j, 'data-note': cell?.note,
  }, h('span', {}, cell?.text ?? cell));
}

export function asideCell({ aside, text }, line, j) {
  return h('.aside', { id: cellId(line, j), role: 'gridcell' }, h('b', {}, aside), text);
}

export function legend(filled) {
  const key = (kind, sample, words) => h('li', {}, h(`span.sample.${kind}`, {}, h('span', {}, sample)), words);
  return h('ul.key', { 'aria-label': 'Key' },
    key('hole', 'missing', 'a hole'),
    key('skipped', 'skipped', 'does not apply'),
    key('odd', 'text', 'not used'),
    filled && key('fill', '4.2', 'a fill: point at it for its interval'));
}
