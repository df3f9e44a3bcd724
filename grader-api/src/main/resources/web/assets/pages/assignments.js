import { h, table, tag } from '../dom.js';
import { at, get } from '../api.js';
import { link } from '../links.js';
import { points, time } from '../words.js';

export default async function page({ course }) {
  const assignments = (await get(`${course.path}/assignments`)).items;
  const when = instant => (instant ? time(instant, course.timeZone) : '–');
  return {
    title: 'Assignments',
    content: [
      h('div.row.spread', h('h1', 'Assignments'), course.instructor && link(`${course.path}/new-assignment`, 'New assignment', 'button')),
      h('p.soft', 'An assignment puts exercises under one deadline, one policy and one total. An exercise that is in none is always open, and its best attempt counts.'),
      assignments.length > 0 && table('Assignments', [
        ['Assignment', one => [link(course.path + at`/assignments/${one.id}` + (course.instructor ? '/edit' : ''), one.title),
          one.warnings.map(warning => h('div', tag(warning, 'warn')))]],
        ['Opens', one => when(one.opens)], ['Due', one => when(one.due)], ['Exercises', one => one.exercises.length, 'number'],
        ['Attempts', one => one.attempts ?? 'No limit', 'number'], ['Points', one => points(one.points), 'number'],
      ], assignments),
    ],
  };
}
