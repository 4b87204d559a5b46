// Numbers and types in words.

export const TYPES = {
  numeric: 'Numbers',
  categorical: 'Labels',
  ordinal: 'Ordered labels',
  date: 'Dates',
  ignore: 'Not used',
};

export function number(value) {
  return value.toLocaleString('en');
}

export function count(value, noun) {
  return `${number(value)} ${noun}${value === 1 ? '' : 's'}`;
}

/** A share that is rounded neither down to nothing nor up to everything. */
export function percent(share) {
  if (share > 0 && share < 0.001) return '<0.1%';
  if (share > 0.995 && share < 1) return '>99%';
  return `${(100 * share).toFixed(share > 0 && share < 0.1 ? 1 : 0)}%`;
}

export function sentence(text) {
  return text.charAt(0).toUpperCase() + text.slice(1);
}
