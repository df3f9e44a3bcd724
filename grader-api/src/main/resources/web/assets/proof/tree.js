// Draws a derivation as a book does. Its nodes are nested lists, conclusion first, which is how a screen reader gets it.
import { h, fill } from '../dom.js';
import { message, typeset } from '../words.js';

const ROW = 32;
const GAP = 26;
const MARGINS = 36;
const SMALLEST = 0.8;
const LARGE = 60;
const DEEPEST_OPEN = 25;
const MOST_REMARKS = 3;

/** Gives a sketch's steps their `index`, `path`, `parent` and `above`, and returns the roots. */
function grow(steps) {
  const roots = [];
  const branch = [];
  steps.forEach((step, index) => {
    const parent = branch[step.depth - 1];
    const siblings = parent?.above ?? roots;
    Object.assign(step, { index, parent, above: [], faults: [], path: `${parent?.path ?? ''}/${siblings.length}` });
    siblings.push(step);
    branch[step.depth] = step;
  });
  return roots;
}

/** Whether a fault or something left to do is at this step or above it. */
function markWanting(steps) {
  for (const step of steps.toReversed()) {
    step.size = step.above.reduce((size, one) => size + one.size, 1);
    step.wanting = step.faults.length > 0 || step.kind === 'hole' || step.open || step.above.some(one => one.wanting);
  }
}

/** A bar is as wide as its conclusion or as the conclusions above it, whichever is wider, and all three share a centre. */
function measure(box) {
  let width = 0;
  for (const above of box.above) {
    measure(above);
    above.x = width && width + GAP;
    width = above.x + above.width;
  }
  const [first, last] = [box.above[0], box.above.at(-1)];
  const [from, to] = first ? [first.x + first.left, last.x + last.left + last.own] : [0, box.own];
  box.barWidth = Math.max(to - from, box.own);
  box.shift = Math.max(box.barWidth - from - to, 0) / 2;
  box.barLeft = box.shift + (from + to - box.barWidth) / 2;
  box.left = box.barLeft + (box.barWidth - box.own) / 2;
  box.remarkLeft = Math.max(width + box.shift, box.barLeft + box.barWidth + (box.name ? box.nameWidth + 5 : 0)) + 10;
  box.width = box.remark ? box.remarkLeft + box.remarkWidth : box.remarkLeft - 10;
}

/** Sets each part's place, and gives the height that is reached. */
function place(box, x, y) {
  const put = (part, left, bottom) => part && Object.assign(part.style, { left: `${x + left}px`, bottom: `${y + bottom}px` });
  put(box.judgment, box.left, 0);
  put(box.bar, box.barLeft, ROW - 4);
  put(box.name, box.barLeft + box.barWidth + 5, ROW - 12);
  put(box.remark, box.remarkLeft, 0);
  if (box.bar) box.bar.style.width = `${box.barWidth}px`;
  return box.above.reduce((top, above) => Math.max(top, place(above, x + box.shift + above.x, y + ROW)), y + Math.max(ROW + 8, box.remarkHeight));
}

export class Tree {
  #steps = [];
  #roots = [];
  #folds = new Map();
  #boxes = [];
  #list = h('ul.tree');
  #choose;
  /** What to scroll to at the next layout: 'fault', 'selected' or nothing. */
  #follow = 'fault';
  selected = null;

  /** With `choose`, steps can be picked by a click or the keys, and it is told of each. */
  constructor(label, choose) {
    this.#choose = choose;
    this.element = h('div.canvas', { role: 'group', 'aria-label': label, tabindex: choose ? null : 0 }, this.#list);
    this.#list.addEventListener('keydown', event => this.#move(event));
    // Nothing can be measured until it is on the page and shown.
    new ResizeObserver(() => requestAnimationFrame(() => this.#layOut())).observe(this.element);
  }

  /** Each fault is a function that finds its step among the steps and the roots, and a message. */
  show(steps, faults = []) {
    this.#steps = steps;
    this.#roots = grow(steps);
    for (const [step, text] of faults.map(([find, words]) => [find(steps, this.#roots), words])) step?.faults.push(text);
    markWanting(steps);
    this.selected = steps.find(step => step.path === this.selected?.path) ?? null;
    if (steps.some(step => step.faults.length > 0)) this.#follow = 'fault';
    this.draw();
  }

  select(step, focus = false) {
    this.selected = step;
    for (let below = step?.parent; below; below = below.parent) {
      if (this.isFolded(below)) this.#folds.set(below.path, false);
    }
    this.#follow = 'selected';
    this.draw(focus);
  }

  /** In a large tree, what needs no more work starts out folded. */
  isFolded(step) {
    const deep = step.depth > 0 && step.depth % DEEPEST_OPEN === 0 && (!step.wanting || step.depth >= 10 * DEEPEST_OPEN);
    return step.above.length > 0
      && (this.#folds.get(step.path) ?? (deep || (this.#steps.length > LARGE && step.depth >= 2 && step.size > 3 && !step.wanting)));
  }

  fold(step, folded, focus) {
    this.#folds.set(step.path, folded);
    this.draw(focus);
  }

  draw(focus = this.#list.contains(document.activeElement)) {
    this.remarked = new Set([...this.#steps.filter(step => step.faults.length > 0).slice(0, MOST_REMARKS), this.selected]);
    this.#boxes = this.#roots.map(root => this.#box(root));
    fill(this.#list, this.#boxes.map(box => box.item));
    this.#layOut();
    if (focus) this.#list.querySelector('[tabindex="0"]')?.focus({ preventScroll: true });
  }

  #box(step) {
    const folded = this.isFolded(step);
    const current = step === (this.selected ?? this.#roots[0]);
    const judgment = this.#choose
      ? h('button.judgment', { type: 'button', tabindex: current ? 0 : -1, 'aria-current': step === this.selected && 'true', 'aria-pressed': step.chosen?.toString(), onclick: () => this.#choose(step) })
      : h('span.judgment');
    fill(judgment, step.number && h('sup', step.number), typeset(step.shown.replace(' != ', ' ≠ ')));
    const box = { step, judgment, above: folded ? [this.#dots(step)] : step.above.map(above => this.#box(above)) };
    const label = { rule: step.rule, hole: '?', cited: 'as elsewhere' }[step.kind];
    box.bar = step.kind === 'condition' ? null : h('span.bar');
    box.name = label && h('span.name', { 'aria-hidden': 'true' }, label);
    const told = { rule: `by ${step.rule ?? 'an unnamed rule'}`, hole: 'not yet derived', cited: 'derived elsewhere', condition: 'a side condition' }[step.kind];
    const faults = step.faults.length > 0 && [h('span.unseen', 'Mistake: '), message(step.faults.join(' '))];
    box.remark = faults && this.remarked.has(step) ? h('span.remark', faults) : null;
    box.item = h(`li.${step.kind}.${faults ? 'faulty' : ''}.${step.chosen ? 'chosen' : ''}`, judgment, h('span.unseen', told), box.bar, box.name,
      box.remark ?? (faults && h('span.unseen', faults)),
      box.above.length > 0 && h('ul', box.above.map(above => above.item)));
    return box;
  }

  #dots(step) {
    const label = `Unfold ${step.size - 1} steps`;
    const judgment = h('button.dots', { type: 'button', title: label, 'aria-label': label, onclick: () => this.fold(step, false) }, '⋮');
    return { judgment, above: [], item: h('li', judgment) };
  }

  #layOut() {
    if (!this.element.offsetParent) return;
    this.#list.style.zoom = 1;
    const boxes = [...this.#boxes];
    for (const box of boxes) {
      Object.assign(box, {
        own: box.judgment.offsetWidth, nameWidth: box.name?.offsetWidth,
        remarkWidth: box.remark?.offsetWidth, remarkHeight: box.remark?.offsetHeight ?? 0,
      });
      boxes.push(...box.above);
    }
    let [width, height] = [0, 0];
    for (const root of this.#boxes) {
      measure(root);
      height = Math.max(height, place(root, width, 0));
      width += root.width + 2 * GAP;
    }
    Object.assign(this.#list.style, { width: `${Math.max(width - 2 * GAP, 0)}px`, height: `${height}px` });
    // A tree that is a little too wide is set smaller, and one that is much too wide scrolls.
    const fit = (this.element.clientWidth - MARGINS) / (width - 2 * GAP);
    if (fit < 1 && fit > SMALLEST) this.#list.style.zoom = fit;
    if (this.#follow && boxes.length > 0) {
      const fault = this.#follow === 'fault' && boxes.find(box => box.remark);
      this.#follow = null;
      this.#reveal(fault || (boxes.find(box => box.step === this.selected) ?? boxes[0]));
    }
  }

  /** Scrolls the tree, and not the page. */
  #reveal({ judgment, remark }) {
    const [view, own] = [this.element, judgment].map(part => part.getBoundingClientRect());
    const right = remark?.getBoundingClientRect().right ?? own.right;
    if (own.left < view.left || right > view.right) {
      this.element.scrollLeft += Math.min((own.left + right - view.left - view.right) / 2, own.left - view.left - 8);
    }
    if (own.top < view.top || own.bottom > view.bottom) this.element.scrollTop += own.top - (view.top + view.bottom) / 2;
  }

  #move(event) {
    const step = this.selected ?? this.#roots[0];
    const siblings = step.parent?.above ?? this.#roots;
    const moves = { ArrowUp: step.above[0], ArrowDown: step.parent, ArrowLeft: siblings[siblings.indexOf(step) - 1], ArrowRight: siblings[siblings.indexOf(step) + 1] };
    if (this.#choose && event.key in moves) {
      event.preventDefault();
      this.select(moves[event.key] ?? step, true);
    }
  }
}

/** A report's errors as a tree takes them. A text may hold several trees, so a step is found by its place if it can be. */
export function faultsOf(report) {
  return (report?.findings ?? []).filter(finding => finding.severity === 'error' && (finding.path || finding.code === 'wrong-goal' || finding.early))
    .map(({ line, column, path, message: text }) => [
      (steps, roots) => steps.find(step => step.line === line && step.column === column)
        ?? (roots.length === 1 ? (path ?? []).reduce((step, position) => step?.above[position], roots[0]) : null),
      text,
    ]);
}

/** A tree that is only to be looked at. */
export function picture(label, sketch, report) {
  const tree = new Tree(label);
  tree.show(sketch.steps, faultsOf(report));
  return tree.element;
}
