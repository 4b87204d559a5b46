// Starts the page, and draws the screen that its address names.

import { problem } from './controls/fields.js';
import { h, patch } from './core/dom.js';
import { acceptDrops } from './core/files.js';
import { send, start, store } from './core/store.js';
import { dataScreen } from './screens/data.js';
import { decideScreen } from './screens/decide.js';
import { evaluateScreen } from './screens/evaluate.js';
import { fillScreen } from './screens/fill.js';
import { progress, toolbar } from './screens/frame.js';
import { takeScreen } from './screens/take.js';
import { understandScreen } from './screens/understand.js';
import { refusedFile, welcomeScreen } from './screens/welcome.js';

const SCREENS = [
  { key: 'data', title: 'Data', draw: dataScreen },
  { key: 'understand', title: 'Understand', draw: understandScreen },
  { key: 'decide', title: 'Decide', draw: decideScreen },
  { key: 'fill', title: 'Fill', draw: fillScreen },
  { key: 'evaluate', title: 'Evaluate', draw: evaluateScreen },
  { key: 'take', title: 'Take away', draw: takeScreen },
];

function render() {
  const { file } = store.work;
  const screen = SCREENS.find(({ key }) => `#${key}` === location.hash) ?? SCREENS[0];
  document.title = file ? `${screen.title} · ${file.name} · putback` : 'putback';
  patch(document.getElementById('app'), [
    h('input', { id: 'chooser', type: 'file', hidden: true, mount() {} }),
    h('header.frame', {}, file && toolbar(SCREENS, screen), progress(),
      h('.alerts', {}, problem('page', 'undo', 'redo', 'fill'), file && refusedFile())),
    file ? h('main.screen', { id: `${screen.key}-screen` }, screen.draw()) : welcomeScreen(),
    store.view.dragging && h('.dropping', {}, 'Drop the file to open it'),
  ].filter(Boolean));
}

function undoByKey(event) {
  const key = (event.ctrlKey || event.metaKey) && event.key.toLowerCase();
  if (!store.work.file || event.target.type === 'text' || (key !== 'z' && key !== 'y')) return;
  event.preventDefault();
  const step = key === 'y' || event.shiftKey ? 'redo' : 'undo';
  send(step, step);
}

addEventListener('hashchange', () => {
  render();
  scrollTo(0, 0);
});
addEventListener('keydown', undoByKey);
acceptDrops();
start(render);
