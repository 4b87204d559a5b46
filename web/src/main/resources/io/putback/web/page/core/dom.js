// Builds elements, and brings the page in line with them. Text only ever becomes text nodes.

/** An element from 'tag.class.class', its attributes and on… handlers, and its children. */
export function h(selector, attributes = {}, ...children) {
  const [tag, ...classes] = selector.split('.');
  const element = document.createElement(tag || 'div');
  element.classList.add(...classes);
  element.handlers = {};
  for (const [name, value] of Object.entries(attributes)) {
    if (name.startsWith('on')) {
      listen(element, name.slice(2), value);
    } else if (name === 'mount') {
      element.mount = value;
    } else if (value != null && (value !== false || name.startsWith('aria-'))) {
      element.setAttribute(name, value === true && !name.startsWith('aria-') ? '' : value);
    }
  }
  element.append(...children.flat(Infinity).filter(child => child || child === 0));
  return element;
}

function dispatch(event) {
  event.currentTarget.handlers[event.type]?.(event);
}

function listen(element, type, handler) {
  element.handlers[type] = handler;
  element.addEventListener(type, dispatch);
}

/**
 * Makes an element's children like the wanted ones, in place, so that focus, scrolling and
 * half-typed text survive. An element with a mount function looks after its own children.
 */
export function patch(parent, wanted) {
  const spare = [...parent.childNodes];
  wanted.forEach((node, place) => {
    const found = spare.findIndex(old => identity(old) === identity(node));
    if (found < 0) {
      parent.insertBefore(node, parent.childNodes[place] ?? null);
      mountAll(node);
      return;
    }
    const passed = spare.splice(0, found + 1);
    const old = passed.pop();
    passed.forEach(gone => gone.remove());
    update(old, node);
  });
  spare.forEach(gone => gone.remove());
}

function identity(node) {
  return [node.nodeName, node.id, node.classList?.[0], Boolean(node.mount)].join();
}

function mountAll(node) {
  if (node.mount) {
    node.mount(node);
  } else {
    node.childNodes.forEach(mountAll);
  }
}

function update(old, node) {
  if (node.nodeType === Node.TEXT_NODE) {
    if (old.data !== node.data) old.data = node.data;
    return;
  }
  old.handlers = {};
  Object.entries(node.handlers).forEach(([type, handler]) => listen(old, type, handler));
  if (node.mount) {
    node.mount(old);
    return;
  }
  const { value, checked } = node;
  const typing = old === document.activeElement && old.defaultValue === node.defaultValue;
  copyAttributes(old, node);
  patch(old, [...node.childNodes]);
  if (old.type === 'checkbox') {
    old.checked = checked;
  } else if (old.nodeName === 'SELECT') {
    old.value = value;
  } else if (old.nodeName === 'INPUT' && !typing && old.ariaInvalid !== 'true') {
    old.value = value;
  }
}

function copyAttributes(old, node) {
  for (const name of old.getAttributeNames()) {
    // Whether details are open is the user's to say.
    if (!node.hasAttribute(name) && name !== 'open') old.removeAttribute(name);
  }
  for (const { name, value } of node.attributes) {
    if (old.getAttribute(name) !== value && name !== 'open') old.setAttribute(name, value);
  }
}
