// Calls to the service's own HTTP API, signed in by the session cookie.

const SECONDS_TO_WAIT = 30;
const NO_ANSWER = "The server cannot be reached. Check your connection and try again.";

/** A problem document. `status` is 0 when no answer came. */
export class ApiError extends Error {
  constructor(status, { detail, errors = [] }) {
    super(detail);
    this.status = status;
    this.errors = errors;
  }
}

/** Leaves for the sign-in page, which comes back to this one. */
export function signIn() {
  const here = location.pathname + location.search + location.hash;
  location.assign(`/signin?next=${encodeURIComponent(here)}`);
}

/** A template tag that keeps each value within its own part of the address. */
export const path = (parts, ...values) => String.raw(parts, ...values.map(encodeURIComponent));

/**
 * Resolves to `{data, etag}` or throws ApiError. `body` is sent as JSON unless it is FormData.
 * Without a session it leaves for sign-in, unless `stay` asks for the 401 instead.
 */
export async function request(method, url, options = {}) {
  const response = await send(method, url, options);
  const isJson = response.headers.get("Content-Type")?.includes("json");
  const text = await response.text().catch(noAnswer);
  const data = isJson && text ? JSON.parse(text) : text || null;
  return { data, etag: response.headers.get("ETag") };
}

export const get = async (url, options) => (await request("GET", url, options)).data;
export const remove = async (url, options) => (await request("DELETE", url, options)).data;
export const post = withBody("POST");
export const put = withBody("PUT");
export const patch = withBody("PATCH");

/** For `.catch`: what does not exist, or not yet, becomes null. */
export function orNull(error) {
  if (error.status === 404) return null;
  throw error;
}

/** Saves the answer as a file, under the name that the server gives. */
export async function download(url, { method = "GET", ...options } = {}) {
  const response = await send(method, url, { seconds: 300, ...options });
  const disposition = response.headers.get("Content-Disposition") ?? "";
  const encoded = /filename\*=utf-8''([^;]+)/i.exec(disposition)?.[1];
  const plain = /filename="([^"]+)"/.exec(disposition)?.[1];
  const link = document.createElement("a");
  link.download = encoded ? decodeURIComponent(encoded) : (plain ?? "");
  link.href = URL.createObjectURL(await response.blob().catch(noAnswer));
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
}

function withBody(method) {
  return async (url, body, options) => (await request(method, url, { ...options, body })).data;
}

async function send(method, url, { body, etag, stay = false, seconds = SECONDS_TO_WAIT }) {
  const isJson = body !== undefined && !(body instanceof FormData);
  const response = await fetch(url, {
    method,
    body: isJson ? JSON.stringify(body) : body,
    signal: AbortSignal.timeout(seconds * 1000),
    headers: {
      "X-Requested-With": "coursebid",
      ...(isJson && { "Content-Type": "application/json" }),
      ...(etag && { "If-Match": etag }),
    },
  }).catch(noAnswer);
  if (response.ok) return response;
  if (response.status === 401 && !stay) {
    signIn();
    return new Promise(() => {}); // The page is leaving, and should show no error meanwhile.
  }
  // A proxy's error page is no problem document.
  const problem = await response.json().catch(() => null);
  const detail = `The server answered with error ${response.status}. Try again.`;
  throw new ApiError(response.status, { detail, ...problem });
}

function noAnswer() {
  throw new ApiError(0, { detail: NO_ANSWER });
}
