// Builds elements. A string always becomes text, never markup.

export const byId = id => document.getElementById(id);

export function h(tag, attributes = {}, ...children) {
  const node = tag.startsWith("svg:")
    ? document.createElementNS("http://www.w3.org/2000/svg", tag.slice(4))
    : document.createElement(tag);
  for (const [name, value] of Object.entries(attributes)) {
    if (name.startsWith("on")) node[name] = value;
    else if (value !== false && value != null) node.setAttribute(name, value === true ? "" : value);
  }
  node.append(...children.flat(9).filter(child => child != null && child !== false));
  return node;
}

export const button = (label, onclick, more = {}) => h("button", { onclick, ...more }, label);
export const row = (...children) => h("div", { class: "row" }, children);
export const section = (title, ...children) => h("section", {}, h("h2", {}, title), children);
export const soft = text => h("p", { class: "soft" }, text);

export function input(value, take, more = {}) {
  return h("input", { value: value ?? "", onchange: e => take(e.target.value.trim()), ...more });
}

export const field = (label, value, take, more) => h("label", {}, label, input(value, take, more));

export function choice(label, options, value, take) {
  const items = options.map(([key, text]) => h("option", { value: key }, text));
  items.forEach((item, index) => item.toggleAttribute("selected", options[index][0] === value));
  return h("label", {}, label, h("select", { onchange: e => take(e.target.value) }, items));
}

export function tick(label, checked, take) {
  const box = h("input", { type: "checkbox", checked, onchange: e => take(e.target.checked) });
  return h("label", { class: "tick" }, box, " ", label);
}

// Brings the parent's content to that of the new nodes, but keeps the elements that stay:
// an answer that arrives while the user types or clicks must not take the control away.
export function fill(parent, ...children) {
  patch(parent, h("div", {}, children));
}

function patch(parent, wanted) {
  const nodes = [...wanted.childNodes];
  nodes.forEach((node, index) => {
    const old = parent.childNodes[index];
    if (!old) parent.append(node);
    else if (old.nodeName !== node.nodeName) old.replaceWith(node);
    else if (node.nodeType === Node.TEXT_NODE) old.data = node.data;
    else update(old, node);
  });
  while (parent.childNodes.length > nodes.length) parent.lastChild.remove();
}

function update(old, node) {
  const isTyping = old === document.activeElement && old.value !== old.defaultValue;
  const { value, checked } = node;
  for (const { name } of [...old.attributes]) {
    if (!node.hasAttribute(name) && name !== "open") old.removeAttribute(name);
  }
  for (const attribute of node.attributes) old.setAttribute(attribute.name, attribute.value);
  for (const name of ["onclick", "onchange", "oninput"]) old[name] = node[name];
  patch(old, node);
  if (old.type === "checkbox") old.checked = checked;
  else if (old.matches("input, select, textarea") && old.value !== value) {
    if (!(isTyping && old.matches("input"))) old.value = value;
  }
}

export function figure(value, digits) {
  const format = { minimumFractionDigits: digits, maximumFractionDigits: digits };
  // Thousands are separated by a space: a comma is a decimal mark for many users.
  return (+value.toFixed(digits) || 0).toLocaleString("en", format).replaceAll(",", "\u202f");
}

export const sentence = text =>
  text[0].toUpperCase() + text.slice(1) + (/[.?]$/.test(text) ? "" : ".");
export const counted = (count, noun) => `${count} ${noun}${count === 1 ? "" : "s"}`;

// A number as typed, with a decimal point or a decimal comma; NaN if it is none.
export function numberOf(text) {
  const plain = String(text ?? "")
    .normalize("NFKC")
    .trim()
    .replace("−", "-")
    .replace(",", ".");
  return /^[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/i.test(plain) ? +plain : NaN;
}
