// The note beside the cell that is pointed at or has the focus.

import { h } from '../core/dom.js';

export class CellNote {
  element = h('.cell-note', { id: 'cell-note', role: 'tooltip', hidden: true });

  show(cell) {
    const text = cell?.querySelector('span');
    const words = cell?.dataset.note ?? (text && text.scrollWidth > text.clientWidth && text.textContent);
    this.element.hidden = !words;
    if (!words) return;
    this.element.textContent = words;
    const { left, top, bottom } = cell.getBoundingClientRect();
    const { offsetWidth, offsetHeight, style } = this.element;
    style.left = `${Math.max(8, Math.min(left, innerWidth - offsetWidth - 8))}px`;
    style.top = `${bottom + offsetHeight + 12 < innerHeight ? bottom + 4 : top - offsetHeight - 4}px`;
  }
}
