// Shows charts that putback drew. This is the one place where HTML from it enters the page; its
// templates have escaped the user's text.

import { h } from '../core/dom.js';
import { get } from '../core/server.js';
import { store } from '../core/store.js';

const policy = window.trustedTypes?.createPolicy('charts', { createHTML: html => html });

function show(element, html) {
  element.innerHTML = policy?.createHTML(html) ?? html;
  element.querySelectorAll('[data-style]').forEach(part => { part.style.cssText = part.dataset.style; });
}

/** A chart that came with the state. */
export function drawn(html) {
  return h('.chart', {
    mount(element) {
      if (element.shown !== html) show(element, html);
      element.shown = html;
    },
  });
}

/** A chart that is fetched. The last one stays, dimmed, until the next arrives. */
export function chart(name, parameters = {}) {
  const key = JSON.stringify([store.work.version, name, parameters]);
  return h('.chart', {
    async mount(element) {
      if (element.shown === key) return;
      element.shown = key;
      element.ariaBusy = 'true';
      const answer = await get('chart', { name, ...parameters }).catch(error => ({ error }));
      if (element.shown !== key) return;
      element.ariaBusy = 'false';
      if (answer.error) {
        element.replaceChildren(h('p.problem', { role: 'alert' }, answer.error.message));
      } else {
        show(element, answer.html);
      }
    },
  });
}
