// The study plan is saved at each change.

const URL = "/v1/me/plan";
const MOST_TRIES = 5;

let queue = Promise.resolve();

export const loadPlan = (auction) => auction.getMine(URL);

/**
 * Applies `change` to one list of the plan as the server has it, so that what another tab or
 * device has added stays. Changes are saved in the order in which they were made.
 */
export function changePlan(auction, list, change) {
  const saved = queue.then(() => save(auction, list, change));
  queue = saved.catch(() => {});
  return saved;
}

async function save(auction, list, change) {
  for (let tries = 1; ; tries++) {
    const { data: plan, etag } = await auction.request("GET", URL);
    try {
      return await auction.request("PUT", URL, {
        body: { ...plan, [list]: change(plan[list]) },
        etag,
      });
    } catch (error) {
      if (error.status !== 412 || tries === MOST_TRIES) throw error;
    }
  }
}
