// Opening a table: by the file chooser, by dropping it anywhere, or the example.

import { post } from './server.js';
import { accept, attempt, look, store } from './store.js';

export function choose(onChosen, types = '') {
  const chooser = Object.assign(document.getElementById('chooser'), { value: '', accept: types });
  chooser.onchange = () => chooser.files[0] && onChosen(chooser.files[0]);
  chooser.click();
}

/** A file that cannot be read is remembered, to be tried again with other reading options. */
export function openFile(file, settings = {}) {
  return open(async () => {
    const limit = store.forms.uploadLimit;
    store.view.refused = file.size > limit ? { file } : { file, settings };
    if (file.size > limit) {
      throw new Error(`The file is past the page's limit of ${limit >> 20} MB; fill it with “putback impute”.`);
    }
    const query = new URLSearchParams({ name: file.name, settings: JSON.stringify(settings) });
    return post(`file?${query}`, file);
  });
}

export function openExample() {
  return open(() => post('example'));
}

function open(request) {
  return attempt('file', async () => {
    accept(await request());
    store.view = {};
    location.hash = 'data';
  });
}

export function acceptDrops() {
  addEventListener('dragover', event => {
    if (!event.dataTransfer.types.includes('Files')) return;
    event.preventDefault();
    if (!store.view.dragging) look({ dragging: true });
  });
  addEventListener('dragleave', event => event.relatedTarget || look({ dragging: false }));
  addEventListener('drop', event => {
    const file = event.dataTransfer.files[0];
    if (!file) return;
    event.preventDefault();
    look({ dragging: false });
    openFile(file);
  });
}
