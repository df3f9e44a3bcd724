// Returns an instructor's choice of content to the LMS. Moodle takes it only from the frame that it opened. So if the
// instructor had to choose in a new window, that window hands the signed choice to the frame, which posts it.
import { h } from './dom.js';

const CHOICE = 'grader.deep-link';
const RECEIVED = 'grader.deep-link.received';
const TIMEOUT_MS = 3000;

function post({ url, jwt }) {
  const form = h('form', { method: 'post', action: url, hidden: true }, h('input', { type: 'hidden', name: 'JWT', value: jwt }));
  document.body.append(form);
  form.submit();
}

function onMessage(subject, handle) {
  addEventListener('message', event => {
    if (event.origin === location.origin && event.data?.subject === subject) handle(event);
  });
}

/** In the frame: waits for a choice from the window that it opens. */
export function relayChoice() {
  onMessage(CHOICE, ({ data, source }) => {
    source.postMessage({ subject: RECEIVED }, location.origin);
    post(data);
  });
}

/** Posts the choice through the frame that opened this window, or from here if there is no such frame. */
export async function returnChoice(choice) {
  const relayed = window === top && opener && await new Promise(resolve => {
    onMessage(RECEIVED, () => resolve(true));
    setTimeout(() => resolve(false), TIMEOUT_MS);
    opener.postMessage({ ...choice, subject: CHOICE }, location.origin);
  });
  if (!relayed) return post(choice);
  close();
  return 'The LMS has your choice. You can close this window.';
}
