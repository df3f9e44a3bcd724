// Deadlines: how they are entered, and how they are shown to a student.
import { h } from './dom.js';
import { field } from './forms.js';
import { count, time } from './words.js';

const UNITS = [['day', 86_400], ['hour', 3_600], ['minute', 60], ['second', 1]];

/** A date and a time of day on the course's clocks. The time is `usual` until it is changed. */
export function timeFields(label, name, instant, hint, usual = '23:59:59') {
  return [
    field(label, name, { type: 'date', value: instant?.slice(0, 10), hint }),
    field(`${label}: time of day`, `${name}Time`, { type: 'time', step: 1, value: instant?.slice(11, 19) ?? usual }),
  ];
}

/** Returns a form's values with each named date joined to its time of day. `before` has the times that the form began with. */
export function joinTimes(entered, names, before = {}) {
  const joined = { ...entered };
  for (const name of names) {
    const clock = joined[`${name}Time`]?.padEnd(8, ':00');
    delete joined[`${name}Time`];
    if (joined[name] && clock) joined[name] += `T${clock}`;
    // A time that was not touched keeps its offset, which matters in the hour that the clocks show twice.
    if (clock && before[name]?.startsWith(joined[name])) joined[name] = before[name];
  }
  return joined;
}

/** The two largest units, as in "2 days 3 hours". */
function duration(seconds) {
  const first = UNITS.findIndex(([, size]) => seconds >= size);
  const [[unit, size], [nextUnit, nextSize] = []] = UNITS.slice(first);
  const rest = nextUnit ? Math.floor((seconds % size) / nextSize) : 0;
  return count(Math.floor(seconds / size), unit) + (rest > 0 ? ` ${count(rest, nextUnit)}` : '');
}

/** A deadline on the course's clocks, on the reader's own if those differ, and the time that is left. */
export function deadline(instant, timeZone) {
  const at = new Date(instant);
  const differs = at.toLocaleString('en-GB', { timeZone }) !== at.toLocaleString('en-GB');
  const left = h('span');
  const tick = () => {
    const seconds = Math.floor((at - Date.now()) / 1000);
    left.textContent = seconds > 0 ? ` (${duration(seconds)} left)` : '';
    if (seconds > 0) setTimeout(() => left.isConnected && tick(), seconds > 3_600 ? 30_000 : 1_000);
  };
  tick();
  return [time(instant, timeZone), differs && `, which is ${time(instant)} for you`, left];
}
