// A grid that draws only the cells in view, so that its speed does not depend on the table's size.

import { h } from '../core/dom.js';
import { number } from '../core/words.js';
import { asideCell, cellId, dataCell, heading } from './cells.js';
import { CellNote } from './note.js';
import { RowSource } from './source.js';

// These agree with grid.css.
const ROW_HEIGHT = 28;
const HEAD_HEIGHT = 80;
const GUTTER = 72;
const LEAST_WIDTH = 156;
const MOST_WIDTH = 260;

/** Browsers cap an element's height, so past this a pixel of scrolling is more than a pixel of rows. */
const TALLEST = 8_000_000;

export class Grid {
  #window = h('.window', { role: 'presentation' });
  #extent = h('.extent', { role: 'presentation' }, this.#window);
  #scroller = h('.scroller', { id: 'cells', role: 'grid', tabindex: 0, 'aria-label': 'The table', 'aria-readonly': true }, this.#extent);
  #note = new CellNote();
  #active = { line: 0, column: 0 };
  #options;
  #source;
  #key;

  constructor(host) {
    host.append(this.#scroller, this.#note.element);
    const on = (type, handler) => this.#scroller.addEventListener(type, handler);
    ['scroll', 'focus', 'blur'].forEach(type => on(type, () => this.#draw()));
    on('keydown', event => this.#press(event));
    on('mousedown', event => this.#click(event));
    on('mouseover', event => this.#note.show(event.target.closest('[data-line]')));
    on('mouseleave', () => this.#note.show(null));
    new ResizeObserver(() => this.#draw()).observe(this.#scroller);
  }

  /** Options: version, file, query, onSort(column) and onCount(source). */
  update(options) {
    const key = JSON.stringify([options.version, options.query]);
    if (JSON.stringify(options.query) !== JSON.stringify(this.#options?.query)) {
      this.#scroller.scrollTop = 0;
      this.#active.line = Math.min(0, this.#active.line);
    }
    this.#options = options;
    if (key === this.#key) return;
    this.#key = key;
    const source = new RowSource(options.query, () => {
      if (source !== this.#source) return;
      this.#options.onCount(source);
      this.#draw();
    });
    this.#source = source;
    this.#draw();
  }

  #measure() {
    const { clientWidth, clientHeight } = this.#scroller;
    const { columns, rows } = this.#options.file;
    const total = this.#source.total ?? rows;
    const page = Math.max(1, Math.floor((clientHeight - HEAD_HEIGHT) / ROW_HEIGHT));
    const width = Math.min(MOST_WIDTH, Math.max(LEAST_WIDTH, Math.floor((clientWidth - GUTTER) / columns.length)));
    const lastTop = Math.max(0, total - page);
    const travel = Math.min(TALLEST, lastTop * ROW_HEIGHT);
    const top = Math.min(lastTop, Math.round((lastTop * this.#scroller.scrollTop) / (travel || 1)));
    return { total, page, width, lastTop, travel, top };
  }

  #draw() {
    if (!this.#scroller.isConnected) return;
    const { clientWidth, clientHeight, scrollLeft } = this.#scroller;
    const { columns, rows } = this.#options.file;
    const { sort, descending } = this.#options.query;
    const { total, page, width, travel, top } = this.#measure();
    const first = Math.min(columns.length - 1, Math.floor(scrollLeft / width));
    const shown = range(first, Math.min(columns.length, first + Math.ceil(clientWidth / width) + 1));
    Object.assign(this.#extent.style, { height: `${clientHeight + travel}px`, width: `${Math.max(clientWidth, GUTTER + columns.length * width)}px` });
    Object.assign(this.#window.style, { height: `${clientHeight}px`, width: `${clientWidth}px` });
    this.#window.style.setProperty('--width', `${width}px`);
    this.#window.style.setProperty('--shift', `${first * width - scrollLeft}px`);
    const order = j => (sort === j ? (descending ? 'descending' : 'ascending') : null);
    this.#window.replaceChildren(
      h('.line.head', { role: 'row', 'aria-rowindex': 1 }, h('.gutter', { role: 'columnheader', 'aria-label': 'Row' }),
        shown.map(j => heading(columns[j], j, rows, order(j)))),
      ...range(top, Math.min(total, top + page + 1)).map(index => this.#line(index, shown)),
      total === 0 ? h('p.nothing', {}, 'No row matches.') : '');
    Object.assign(this.#scroller, { ariaRowCount: total + 1, ariaColCount: columns.length + 1 });
    this.#markActive();
    this.#source.prefetch(top, first);
  }

  #line(index, shown) {
    const { columns } = this.#options.file;
    const line = this.#source.at(index, shown[0]);
    return h('.line', { role: 'row', 'aria-rowindex': index + 2 },
      h('.gutter', { role: 'rowheader' }, line?.row && number(line.row)),
      line?.aside
        ? asideCell(line, index, this.#active.column)
        : shown.map(j => dataCell(this.#source.at(index, j)?.cell, index, j, columns[j])));
  }

  #markActive() {
    const id = cellId(this.#active.line, this.#active.column);
    const cell = document.activeElement === this.#scroller ? document.getElementById(id) : null;
    cell?.classList.add('active');
    this.#scroller.setAttribute('aria-activedescendant', cell ? id : '');
    this.#note.show(this.#active.line < 0 ? null : cell);
  }

  #click(event) {
    const place = event.target.closest('[data-line]')?.dataset;
    if (!place || event.button !== 0) return;
    event.preventDefault();
    this.#active = { line: Number(place.line), column: Number(place.column) };
    this.#scroller.focus({ preventScroll: true });
    if (this.#active.line < 0) this.#options.onSort(this.#active.column);
    this.#draw();
  }

  #press(event) {
    const { total, page } = this.#measure();
    const { line, column } = this.#active;
    const last = this.#options.file.columns.length - 1;
    const far = event.ctrlKey || event.metaKey;
    const target = {
      ArrowUp: [line - 1, column], ArrowDown: [line + 1, column],
      ArrowLeft: [line, column - 1], ArrowRight: [line, column + 1],
      PageUp: [Math.max(0, line - page), column], PageDown: [line + page, column],
      Home: [far ? 0 : line, 0], End: [far ? total - 1 : line, last],
    }[event.key];
    if (target) {
      this.#moveTo(clamp(target[0], -1, total - 1), clamp(target[1], 0, last));
    } else if (line < 0 && (event.key === 'Enter' || event.key === ' ')) {
      this.#options.onSort(column);
    } else {
      if (event.key === 'Escape') this.#note.show(null);
      return;
    }
    event.preventDefault();
  }

  #moveTo(line, column) {
    const { page, width, lastTop, travel, top } = this.#measure();
    const { clientWidth, scrollLeft } = this.#scroller;
    this.#active = { line, column };
    this.#scroller.scrollTo({
      top: (travel * (line < 0 ? top : clamp(top, line - page + 1, line))) / (lastTop || 1),
      left: clamp(scrollLeft, GUTTER + (column + 1) * width - clientWidth, column * width),
    });
    this.#draw();
  }
}

function range(from, to) {
  return Array.from({ length: Math.max(0, to - from) }, (_, i) => from + i);
}

function clamp(value, low, high) {
  return Math.min(high, Math.max(low, value));
}
