// Links between the pages. Inside an LMS their paths have a prefix, under which the service lets them be framed.
import { h } from './dom.js';
import { session } from './api.js';

const prefix = () => (session.framed ? '/lti/app' : '');

export const here = () => location.pathname.slice(prefix().length) || '/';

export function go(path, replace = false) {
  history[replace ? 'replaceState' : 'pushState'](null, '', prefix() + path);
  dispatchEvent(new PopStateEvent('popstate'));
}

export const reload = () => go(here() + location.search, true);

export function link(path, text, kind = '') {
  const follow = event => {
    if (event.ctrlKey || event.metaKey || event.shiftKey) return;
    event.preventDefault();
    go(path);
  };
  return h(`a.${kind}`, { href: prefix() + path, onclick: follow, 'aria-current': path === here() && 'page' }, text);
}
