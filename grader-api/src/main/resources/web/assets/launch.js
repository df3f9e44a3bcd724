// The browser's part of an LTI launch, which may be in a frame that gets no cookies.
import { h, fill } from './dom.js';
import { get, newKey, session } from './api.js';
import { relayChoice } from './deep-link.js';
import { here } from './links.js';

const PATIENCE = 2000;
const forever = new Promise(() => {});

/** Sends a message to the LMS's storage frame, and gives its answer; or null if none comes from the LMS's origin. */
function tell({ storage, origin }, request) {
  return new Promise(resolve => {
    const id = newKey();
    addEventListener('message', ({ origin: from, data }) => {
      if (from === origin && data?.message_id === id && data.subject === `${request.subject}.response`) resolve(data.error ? null : data);
    });
    setTimeout(() => resolve(null), PATIENCE);
    const lms = parent === window ? opener : parent;
    try {
      (storage === '_parent' ? lms : lms.frames[storage]).postMessage({ ...request, message_id: id }, origin);
    } catch {
      resolve(null);
    }
  });
}

async function login({ login: begun, again }, main) {
  const cookie = await fetch(`/lti/cookie?state=${begun.state}`).then(response => response.json());
  if (cookie === true || (begun.storage && await tell(begun, { subject: 'lti.put_data', key: begun.state, value: begun.binding }))) {
    location.replace(begun.authorize);
  } else {
    // The LMS's hint in this link may work only once, as Moodle's does.
    const used = () => setTimeout(() => fill(main, h('div.card.narrow', h('h1', 'Opened in a new window'),
      h('p', 'Keep this page open while you work there. If you have closed that window, reload this page to open it again.'))));
    relayChoice();
    fill(main, h('div.card.narrow', h('h1', 'Open in a new window'),
      h('p', 'Your browser does not let the grader sign you in inside this page.'),
      h('p', h('a.button.primary', { href: again, target: '_blank', rel: 'opener', onclick: used, onauxclick: event => { if (event.button === 1) used(); } }, 'Open the grader'))));
  }
  return forever;
}

async function recall(step, main) {
  const kept = await tell(step, { subject: 'lti.get_data', key: step.state });
  const response = await fetch('/lti/launch', {
    method: 'POST',
    headers: { 'X-LTI-Binding': typeof kept?.value === 'string' ? kept.value : 'none' },
    body: new URLSearchParams({ state: step.state, id_token: step.idToken }),
  });
  return launch(await response.json(), main);
}

/** The token lasts through a reload of the frame, if the browser lets it be stored. */
async function open({ token, path }) {
  Object.assign(session, { framed: true, token });
  try {
    if (token) sessionStorage.setItem('grader-launch', token);
    else session.token = sessionStorage.getItem('grader-launch');
  } catch {
    // Then a reload needs a new launch.
  }
  Object.assign(session, await get('/session'));
  return path ?? here();
}

function registered({ message, complete }, main) {
  const close = () => (opener ?? parent).postMessage({ subject: 'org.imsglobal.lti.close' }, '*');
  fill(main, h('div.card.narrow', h('h1', 'Registered'), h('p', message), h('button.primary', { onclick: close }, 'Close')));
  if (complete) close();
  return forever;
}

/** Takes the step that the service has put in the page, and gives the path to show once there is a session. */
export function launch(step, main) {
  delete main.dataset.launch;
  const take = { login, recall, app: open, registered }[step.step];
  if (!take) throw new Error(step.message ?? step.detail);
  return take(step, main);
}
