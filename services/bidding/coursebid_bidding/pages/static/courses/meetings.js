// Weekly meeting times, which the server writes as "Mon 10:00-11:15".

export const DAYS = ["Monday", "Tuesday", "Wednesday", "Thursday", "Friday", "Saturday", "Sunday"];
export const shortDay = (day) => DAYS[day].slice(0, 3);

/** `day` counts from Monday as 0. `start` and `end` are minutes after midnight. */
export function parseMeeting(text) {
  const [name, times] = text.split(" ");
  const [start, end] = times
    .split("-")
    .map((time) => time.slice(0, 2) * 60 + Number(time.slice(3)));
  return {
    day: DAYS.findIndex((day) => day.startsWith(name)),
    start,
    end,
    times: times.replace("-", "–"),
  };
}

export const overlap = (one, other) =>
  one.day === other.day && one.start < other.end && other.start < one.end;

export const clash = (one, other) =>
  one.id !== other.id && one.meetings.some((a) => other.meetings.some((b) => overlap(a, b)));

export const clashesOf = (course, others) =>
  others.filter((other) => clash(course, other)).map(({ id }) => id);

/** "Mon, Wed 10:00–11:15; Fri 09:00–10:00" */
export function timesOf({ meetings }) {
  const days = new Map();
  for (const { day, times } of meetings)
    days.set(times, [...(days.get(times) ?? []), shortDay(day)]);
  return [...days].map(([times, names]) => `${names.join(", ")} ${times}`).join("; ");
}
