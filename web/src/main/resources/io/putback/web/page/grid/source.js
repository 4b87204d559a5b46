// The grid's cells, fetched in blocks as they come into view.

import { get } from '../core/server.js';

const BLOCK_ROWS = 200;
const BLOCK_COLUMNS = 32;
const MOST_BLOCKS = 60;
const MOST_REQUESTS = 2;

export class RowSource {
  #blocks = new Map();
  #pending = new Set();
  #query;
  #onArrival;

  /** The number of lines, and how many of them are rows set aside; null until a block has come. */
  total = null;
  setAside = 0;
  error = null;

  constructor(query, onArrival) {
    this.#query = query;
    this.#onArrival = onArrival;
    this.#fetch(0, 0);
  }

  /** A line with its cell in a column, or undefined while it is on its way. */
  at(index, column) {
    const [down, across] = [Math.floor(index / BLOCK_ROWS), Math.floor(column / BLOCK_COLUMNS)];
    const line = this.#blocks.get(`${down},${across}`)?.[index % BLOCK_ROWS];
    if (!line) this.#fetch(down, across);
    return line && { ...line, cell: line.cells?.[column % BLOCK_COLUMNS] };
  }

  /** Fetches the blocks on either side of a line, so that steady scrolling never outruns them. */
  prefetch(index, column) {
    [index + BLOCK_ROWS, index - BLOCK_ROWS].filter(near => near >= 0 && near < this.total).forEach(near => this.at(near, column));
  }

  // A fast scroll passes many blocks. Those that find no free request are asked for again, if they
  // are still in view when one ends.
  async #fetch(down, across) {
    const key = `${down},${across}`;
    if (this.error || this.#blocks.has(key) || this.#pending.has(key) || this.#pending.size >= MOST_REQUESTS) return;
    this.#pending.add(key);
    try {
      const block = await get('rows', {
        ...this.#query, from: down * BLOCK_ROWS, rows: BLOCK_ROWS, left: across * BLOCK_COLUMNS, columns: BLOCK_COLUMNS,
      });
      Object.assign(this, { total: block.total, setAside: block.setAside });
      this.#blocks.set(key, block.lines);
      if (this.#blocks.size > MOST_BLOCKS) this.#blocks.delete(this.#blocks.keys().next().value);
    } catch (error) {
      this.error = error.message;
    }
    this.#pending.delete(key);
    this.#onArrival();
  }
}
