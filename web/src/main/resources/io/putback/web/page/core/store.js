// What the page knows. The work itself lives in putback; this holds its latest state.

import { get, post } from './server.js';

const POLL_MILLISECONDS = 250;

export const store = {
  /** The open table, its settings and results; empty before a file is opened. */
  work: {},
  /** The declared methods and settings. */
  forms: {},
  /** What the user is looking at, which is no part of the work. */
  view: {},
  /** The last refusal: the id of the control that caused it, and its sentence. */
  problem: null,
  /** The id of the control whose request is under way. */
  waiting: null,
};

let render = () => {};
let queue = Promise.resolve();
let watching = false;

export async function start(onChange) {
  render = onChange;
  await attempt('page', async () => {
    store.forms = await get('forms');
    accept(await get('state'));
  });
}

export function look(changes) {
  Object.assign(store.view, changes);
  render();
}

/** Does something for a control, after whatever came before. Resolves to whether it worked. */
export function attempt(id, action) {
  queue = queue.then(async () => {
    store.waiting = id;
    const slow = setTimeout(render, 200);
    try {
      await action();
      store.problem = null;
    } catch (error) {
      store.problem = { id, message: error.message };
    }
    clearTimeout(slow);
    store.waiting = null;
    render();
    return store.problem === null;
  });
  return queue;
}

export function send(id, path, content) {
  return attempt(id, async () => accept(await post(path, content)));
}

/** Changes settings. They are worked out when their turn comes, from the settings of that time. */
export function change(id, changes) {
  return attempt(id, async () => accept(await post('settings', changes(store.work.settings))));
}

/** Does not wait behind a slow request. */
export async function cancel() {
  accept(await post('cancel'));
  render();
}

export function accept(work) {
  // An answer that was overtaken must not bring back an earlier state.
  if (work.version < store.work.version) return;
  store.work = work;
  if (work.task && !watching) watch();
  if (work.file && !work.findings) search();
}

/** A new table is shown at once, and searched for rules meanwhile. */
async function search() {
  try {
    const { version: now, file, findings } = await get('search');
    if (now === store.work.version) Object.assign(store.work, { file, findings: findings ?? store.work.findings });
  } catch (error) {
    store.problem = { id: 'page', message: error.message };
  }
  render();
}

async function watch() {
  watching = true;
  try {
    while (store.work.task) {
      await new Promise(resolve => setTimeout(resolve, POLL_MILLISECONDS));
      const { task } = await get('task');
      if (task && store.work.task) {
        store.work.task = task;
      } else {
        accept(await get('state'));
      }
      render();
    }
  } catch (error) {
    store.work.task = null;
    store.problem = { id: 'page', message: error.message };
    render();
  }
  watching = false;
}
