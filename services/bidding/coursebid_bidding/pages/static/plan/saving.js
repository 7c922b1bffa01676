// The study plan is saved at each change.

import { get, put, request } from "../shared/api.js";

const URL = "/v1/me/plan";
const MOST_TRIES = 5;

let queue = Promise.resolve();

export const loadPlan = () => get(URL, { stay: true });

/**
 * Applies `change` to one list of the plan as the server has it, so that what another tab or
 * device has added stays. Changes are saved in the order in which they were made.
 */
export function changePlan(list, change) {
  const saved = queue.then(() => save(list, change));
  queue = saved.catch(() => {});
  return saved;
}

async function save(list, change) {
  for (let tries = 1; ; tries++) {
    const { data: plan, etag } = await request("GET", URL, { stay: true });
    try {
      return await put(URL, { ...plan, [list]: change(plan[list]) }, { etag, stay: true });
    } catch (error) {
      if (error.status !== 412 || tries === MOST_TRIES) throw error;
    }
  }
}
