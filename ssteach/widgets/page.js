/* What the widgets ask of the page. It runs once, and all that is shown is right without it. */

/* A notebook takes the arrow keys for itself, and "d d" on a list would delete the cell. Lumino
   leaves alone a key whose target has this attribute; Ctrl+S, Shift+Enter and Escape still pass. */
window.addEventListener('keydown', key => {
  const controls = '.ssteach :is(.noUi-handle, select, button, summary, [type=checkbox])';
  const command = key.ctrlKey || key.metaKey || key.altKey || key.shiftKey || key.key == 'Escape';
  if (key.target.matches?.(controls))
    key.target.toggleAttribute('data-lm-suppress-shortcuts', !command);
}, true);

/* ipywidgets shows a new value by setting innerHTML, after which the browser parses, styles and
   lays out all of it. Most moves change a few numbers, so around an <st-live> only those are set.
   A change that is anything but plain goes the usual way. */
const innerHTML = Object.getOwnPropertyDescriptor(Element.prototype, 'innerHTML');
const PIECE = /<[^>]*>|[^<]+/g;
const NAME = /^<([\w-]+)/;
const PLAIN_TEXT = /^[^<&\r\n\0]+$/;
const PLAIN_TAG = /^<([a-z]+)(?: [\w-]+="[^"&\r\0]*")*(\/?)>$/;
const ATTRIBUTE = / ([\w-]+)="([^"]*)"/g;

/* The node of each piece of HTML, or null if the browser did not build just those nodes. */
const nodesOf = (box, pieces) => {
  const walker = document.createTreeWalker(box);
  const nodes = pieces.map(piece => piece.startsWith('</') ? box : walker.nextNode());
  const fits = (node, at) =>
    node == box || node?.nodeName.toLowerCase() == (NAME.exec(pieces[at])?.[1] ?? '#text');
  return nodes.every(fits) && !walker.nextNode() ? nodes : null;
};

/* Turn a node from one piece into another and return it, or null if that cannot be done. */
const rewrite = (node, before, after) => {
  if (node.data === before && PLAIN_TEXT.test(after)) {
    const text = new Text(after);
    node.replaceWith(text);
    return text;
  }
  const [old, tag] = [PLAIN_TAG.exec(before), PLAIN_TAG.exec(after)];
  if (!old || !tag || tag[1] != old[1] || tag[2] != old[2]) return null;
  const wanted = new Map([...after.matchAll(ATTRIBUTE)].map(([, name, value]) => [name, value]));
  for (const name of node.getAttributeNames())
    if (!wanted.has(name)) node.removeAttribute(name);
  for (const [name, value] of wanted)
    if (node.getAttribute(name) !== value) node.setAttribute(name, value);
  return node;
};

const keepLive = box => {
  let shown = [], nodes = null;
  const set = html => {
    const before = shown;
    shown = html.match(PIECE) ?? [];
    /* A search or a translator may have put nodes of its own in place of ours. */
    const follows = (piece, at) => piece == before[at]
      || (box.contains(nodes[at]) && (nodes[at] = rewrite(nodes[at], before[at], piece)));
    if (nodes?.length === shown.length && shown.every(follows)) return;
    innerHTML.set.call(box, html);
    nodes = nodesOf(box, shown);
  };
  Object.defineProperty(box, 'innerHTML', {get: innerHTML.get, set});
};

customElements.define('st-live', class extends HTMLElement {
  connectedCallback() {
    if (!Object.hasOwn(this.parentElement, 'innerHTML')) keepLive(this.parentElement);
  }
});
