// Requests to putback. Each carries the token from the page's address.

const token = new URLSearchParams(location.search).get('token');

async function request(path, options) {
  let response;
  try {
    response = await fetch(`/api/${path}`, { ...options, headers: { Authorization: `Bearer ${token}` } });
  } catch {
    throw new Error('putback does not answer. If it was stopped, run “putback serve” again and open its new address.');
  }
  if (!response.ok) throw new Error((await response.json()).error);
  return response;
}

export async function get(path, parameters = {}) {
  return (await request(`${path}?${new URLSearchParams(parameters)}`)).json();
}

/** Sends a file or a text as it is, and anything else as JSON. */
export async function post(path, content = '') {
  const body = typeof content === 'string' || content instanceof Blob ? content : JSON.stringify(content);
  return (await request(path, { method: 'POST', body })).json();
}

export async function download(kind) {
  const response = await request(`download?kind=${kind}`);
  const link = document.createElement('a');
  link.download = decodeURIComponent(response.headers.get('Content-Disposition').split("''")[1]);
  link.href = URL.createObjectURL(await response.blob());
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
}
