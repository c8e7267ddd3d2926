// A small virtual DOM. Views describe elements with `h`, and `render` changes only what differs, so
// focus, scrolling and half-typed text survive a refresh. A string is always a text node.

const PROPERTIES = new Set(["value", "checked", "defaultValue", "defaultChecked"]);
const drawn = new WeakMap();

/** `h("a.button.small", { href }, ...children)`. The attributes may be left out. */
export function h(selector, ...children) {
  const [tag, ...classes] = selector.split(".");
  const given = children[0]?.constructor === Object ? children.shift() : {};
  const { key, ...attributes } = given;
  attributes.class = [...classes, given.class].filter(Boolean).join(" ") || null;
  return new Described(tag, key, attributes, children);
}

class Described {
  constructor(tag, key, attributes, children) {
    Object.assign(this, { tag, key, attributes, children });
  }
}

export function render(root, ...children) {
  const focused = document.activeElement;
  const around = [];
  for (let node = focused; root.contains(node); node = node.parentElement) around.push(node);
  patchChildren(root, children);
  if (around.length && document.activeElement !== focused) {
    // If the focused element was removed, move the focus to its nearest remaining ancestor.
    const heir = around.find((node) => node.isConnected);
    if (heir !== focused) heir.tabIndex = -1;
    heir.focus({ preventScroll: true });
  }
}

/** Identifies each child by its key, or else by its index. An absent child still uses an index. */
function* named(children, path = "") {
  for (const [index, child] of children.entries()) {
    if (Array.isArray(child)) yield* named(child, `${path}${index}.`);
    else if (child instanceof Described) yield [`${path}${child.key ?? index}:${child.tag}`, child];
    else if (child || child === 0) yield [`${path}${index}`, String(child)];
  }
}

function patchChildren(parent, children) {
  const before = drawn.get(parent) ?? { nodes: new Map(), attributes: {} };
  const wanted = new Map();
  for (let [name, child] of named(children)) {
    while (wanted.has(name)) name += "+";
    wanted.set(name, child);
  }
  for (const [name, node] of before.nodes) if (!wanted.has(name)) node.remove();
  const nodes = new Map();
  let next = parent.firstChild;
  for (const [name, child] of wanted) {
    const node = patch(before.nodes.get(name), child);
    if (node === next) next = next.nextSibling;
    else parent.insertBefore(node, next);
    nodes.set(name, node);
  }
  drawn.set(parent, { ...before, nodes });
}

function patch(node, child) {
  if (typeof child === "string") {
    node ??= document.createTextNode(child);
    if (node.data !== child) node.data = child;
    return node;
  }
  node ??= document.createElement(child.tag);
  // Children first: a select's value needs its options.
  patchChildren(node, child.children);
  const record = drawn.get(node);
  for (const name of Object.keys({ ...record.attributes, ...child.attributes })) {
    const value = child.attributes[name];
    if (name.startsWith("on")) node[name] = value ?? null;
    else if (PROPERTIES.has(name)) setProperty(node, name, value, record.attributes[name]);
    else if (value === record.attributes[name]) continue;
    else if (name.startsWith("--")) node.style.setProperty(name, value);
    else if (value === false || value == null) node.removeAttribute(name);
    else node.setAttribute(name, value === true ? "" : value);
  }
  record.attributes = child.attributes;
  return node;
}

function setProperty(node, name, value, before) {
  // An open dropdown may show a choice that it has not reported yet, so leave it alone.
  if (node === document.activeElement && value === before) return;
  // Setting even the same value would move the caret.
  if (value !== undefined && node[name] !== value) node[name] = value;
}
