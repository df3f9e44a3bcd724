// Keeps drafts in the browser. Where it allows no storage, as in some frames, they last as long as the page.
import { session } from './api.js';

const memory = new Map();

/** One value of the signed-in user's. `set` says whether it will survive a reload. */
export function stored(...name) {
  const key = JSON.stringify(['grader', session.user, ...name]);
  return {
    get() {
      try {
        return memory.get(key) ?? JSON.parse(localStorage.getItem(key));
      } catch {
        return null;
      }
    },
    set(value) {
      try {
        if (value === null) localStorage.removeItem(key);
        else localStorage.setItem(key, JSON.stringify(value));
        memory.delete(key);
        return true;
      } catch {
        memory.set(key, value);
        return false;
      }
    },
  };
}
