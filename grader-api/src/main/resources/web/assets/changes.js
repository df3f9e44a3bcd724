// Saves a change without surprises: it asks first if the change reaches grades or other exercises, and it is refused if
// someone else has saved since this page was loaded.
import { h, block, notice, table } from './dom.js';
import { api } from './api.js';
import { cancel, dialog } from './forms.js';
import { count, points } from './words.js';

const MAX_LISTED = 10;

/** The headers with which a save succeeds only if the thing still has this tag; or with no tag, only if it is new. */
export const unchangedSince = etag => (etag ? { 'If-Match': etag } : { 'If-None-Match': '*' });

export const isStale = problem => problem.status === 412;

function impactView(impact) {
  if (!impact?.changes.length) return null;
  return [
    h('p', `${count(impact.gains, 'grade')} would rise, and ${impact.losses} would fall.`),
    table('The grades that would change', [
      ['Student', change => change.student], ['Exercise', change => change.exercise],
      ['Before', change => points(change.before), 'number'], ['After', change => points(change.after), 'number'],
    ], impact.changes.slice(0, MAX_LISTED)),
    impact.changes.length > MAX_LISTED && h('p.soft', `These are the first ${MAX_LISTED}, starting with the largest loss.`),
  ];
}

/**
 * Sends the request as a dry run, and then for real. If grades would change, or `warnings` returns any for the dry run's
 * answer, the user is asked in between. Returns the answer, or null if they cancel.
 */
export async function askAndSend(method, path, body, { label, headers, warnings = () => [] }) {
  const planned = await api(method, `${path}?dryRun=true`, body, { headers });
  const consequences = [...warnings(planned).filter(Boolean).map(text => h('p', text)), impactView(planned.impact)].filter(Boolean);
  const agreed = consequences.length === 0 || await dialog('Are you sure?', close => [
    h('div.answer', consequences), h('div.row', cancel(close), h('button.primary', { onclick: () => close(true) }, label)),
  ]);
  return agreed ? api(method, path, body, { headers }) : null;
}

function staleNotice(differences) {
  return notice('warn', h('strong', 'Nothing was saved.'), ' This has been changed since you opened it:', differences,
    h('p', 'What you typed is still here. Bring it up to date, or save again to overwrite that change.'));
}

/** Lists the settings in which `now` differs from `before`. `labels` has the name to show for each key. */
export function changedSettings(before, now, labels) {
  const shown = value => String(value ?? '') || 'not set';
  const keys = Object.keys(labels).filter(key => shown(before[key]) !== shown(now[key]));
  return staleNotice(h('ul', keys.map(key => h('li', `${labels[key]}: was ${shown(before[key])}, is now ${shown(now[key])}`))));
}

/** Lists the lines that a file has lost and gained. */
export function changedLines(before, now) {
  const [old, fresh] = [before, now].map(text => text.split('\n'));
  const only = (lines, others, sign) => lines.filter(line => !others.includes(line)).map(line => `${sign} ${line}`);
  const lines = [...only(old, fresh, '−'), ...only(fresh, old, '+')];
  return staleNotice(lines.length > 0 ? block(lines.join('\n')) : h('p', 'Its lines are the same, but their order or a rule file that it uses is not.'));
}
