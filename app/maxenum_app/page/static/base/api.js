// Calls the server. Addresses are relative, so the page also works under a path prefix.

/** A failed request. `status` is 0 when no answer came; `body` is the problem document. */
export class Problem extends Error {
  constructor(status, message, body = {}) {
    super(message);
    this.status = status;
    this.body = body;
  }
}

export const get = (path, query) => send("GET", address(path, query));
export const remove = (path) => send("DELETE", path);

export const post = (path, json) =>
  send("POST", path, json && JSON.stringify(json), { "Content-Type": "application/json" });

/** Uploads files that make one graph, with a file of its `nodes` if any. Resolves to its record. */
export function upload(files, options, nodes) {
  const form = new FormData();
  if (nodes) form.append("nodes", nodes);
  for (const file of files) form.append("file", file);
  return send("POST", address("v1/graphs", options), form);
}

export function address(path, query = {}) {
  const given = Object.entries(query).flatMap(([name, values]) =>
    [values ?? []].flat().map((value) => [name, value]),
  );
  return given.length ? `${path}?${new URLSearchParams(given)}` : path;
}

export async function send(method, path, body, headers) {
  const response = await fetch(path, { method, body, headers }).catch(() => {
    throw new Problem(0, "The server does not answer. Check that maxenum is still running.");
  });
  if (response.ok) return response.status === 204 ? null : response.json();
  if (response.status === 401 && path !== "v1/session") dispatchEvent(new Event("unauthorized"));
  const problem = await response.json().catch(() => ({}));
  const message = problem.detail ?? `The server answered ${response.status}.`;
  throw new Problem(response.status, message, problem);
}
