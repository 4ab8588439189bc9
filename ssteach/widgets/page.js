/* What the widgets ask of the page. It runs once, and all that is shown is right without it. */

/* A notebook takes the arrow keys for itself, and "d d" on a list would delete the cell. Lumino
   leaves alone a key whose target has this attribute; Ctrl+S, Shift+Enter and Escape still pass. */
window.addEventListener('keydown', key => {
  const controls = '.ssteach :is(.noUi-handle, select, button, summary, [type=checkbox])';
  const command = key.ctrlKey || key.metaKey || key.altKey || key.shiftKey || key.key == 'Escape';
  if (key.target.matches?.(controls))
    key.target.toggleAttribute('data-lm-suppress-shortcuts', !command);
}, true);

/* Make the children of `shown` equal to those of `wanted`, touching only what differs. */
const patch = (shown, wanted) => {
  const before = [...shown.childNodes], after = [...wanted.childNodes];
  /* Matching from the end too keeps what follows a term that comes or goes. */
  while (before.length != after.length && before.at(-1)?.isEqualNode(after.at(-1) ?? null)) {
    before.pop();
    after.pop();
  }
  const rest = shown.childNodes[before.length] ?? null;
  for (const node of before.splice(after.length)) node.remove();
  after.forEach((node, place) => {
    const old = before[place];
    if (!old) return shown.insertBefore(node, rest);
    if (old.isEqualNode(node)) return;
    const alike = old.nodeName == node.nodeName && old.namespaceURI == node.namespaceURI;
    if (!alike || !old.attributes) return old.replaceWith(node);
    for (const name of old.getAttributeNames())
      if (!node.hasAttribute(name)) old.removeAttribute(name);
    for (const {name, value} of node.attributes)
      if (old.getAttribute(name) !== value) old.setAttribute(name, value);
    patch(old, node);
  });
};

/* ipywidgets shows a new value by setting innerHTML, after which the browser styles and lays out
   every node again. The element around an <st-live> is patched instead. */
const innerHTML = Object.getOwnPropertyDescriptor(Element.prototype, 'innerHTML');
const patchingInnerHTML = {
  ...innerHTML,
  set(html) {
    const template = document.createElement('template');
    template.innerHTML = html;
    patch(this, template.content);
  },
};
customElements.define('st-live', class extends HTMLElement {
  connectedCallback() {
    Object.defineProperty(this.parentElement, 'innerHTML', patchingInnerHTML);
  }
});
