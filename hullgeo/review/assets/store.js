// The user's corrections with their history, and the reader's latest answer to them.

const LOST =
  "The connection to hullgeo is lost. What was saved is safe. " +
  "To continue, run `hullgeo review` again and open its new address.";

export const app = {
  start: null, // what the server said first: name, project file, size of a scan
  state: null, // { settings, clicks, picked }; replaced as a whole by each change
  answer: {}, // the latest reading
  backdrop: null,
  tool: null, // what a click on the drawing does now
  alert: "",
  savedNote: "",
  isBusy: true,
  render() {},
};

let [past, future, saved, lastGood] = [[], [], null, null];
let queue = Promise.resolve();
let waiting = 0;

const content = state => JSON.stringify([Object.entries(state.settings).sort(), state.clicks]);
export const canUndo = () => past.length > 0;
export const canRedo = () => future.length > 0;
export const isSaved = () => saved === content(app.state) && !app.answer.changed;
export const hasUnsavedWork = () => past.length > 0 && !isSaved();
export const setting = name => app.state.settings[name];

export async function begin() {
  await queued(async () => {
    app.start = await post("start", {});
    app.state = { settings: app.start.settings, clicks: app.start.clicks, picked: [] };
    saved = app.start.is_saved ? content(app.state) : null;
    await readNow();
  });
}

// One step that can be undone. `edit` changes a copy of the state.
export function change(edit) {
  const next = structuredClone(app.state);
  edit(next);
  if (JSON.stringify(next) === JSON.stringify(app.state)) return app.render();
  past.push(app.state);
  future = [];
  move(next);
}

// Sets keys of the project, such as "ship.lpp_m". An empty value removes the key.
export function put(state, settings) {
  for (const [name, value] of Object.entries(settings)) {
    if (value == null || value === false || value.length === 0) delete state.settings[name];
    else state.settings[name] = value;
  }
}

export const set = settings => change(state => put(state, settings));

export function undo() {
  if (!canUndo()) return;
  future.push(app.state);
  move(past.pop());
}

export function redo() {
  if (!canRedo()) return;
  past.push(app.state);
  move(future.pop());
}

export function use(tool) {
  app.tool = tool;
  app.alert = "";
  app.render();
}

export function save() {
  const complaint = app.alert;
  return queued(async () => {
    // A value that was just refused must not be replaced by the old one without a word.
    if (app.alert && app.alert !== complaint) return;
    app.alert = "";
    const state = app.state;
    try {
      const result = await post("save", { settings: state.settings, clicks: state.clicks });
      state.settings = result.settings;
      saved = content(state);
      app.savedNote = `Saved: ${result.files.join(" and ")}`;
    } finally {
      await readNow();
    }
  });
}

function move(state) {
  const isSame = content(state) === content(app.state);
  app.state = state;
  app.alert = "";
  if (isSame) app.render();
  // Of several quick changes, only the last is read.
  else queued(() => (content(app.state) === content(state) ? readNow() : null));
}

async function readNow() {
  const state = app.state;
  const has = [app.answer.key, app.backdrop?.key].filter(Boolean);
  let answer;
  try {
    answer = await post("read", { settings: state.settings, clicks: state.clicks, has });
  } catch (error) {
    // What is shown must be what was read, so a value that is refused is taken back.
    if (error.isRefused && lastGood && state === app.state) {
      while (past.length && app.state !== lastGood) app.state = past.pop();
      app.state = lastGood;
    }
    throw error;
  }
  if (answer.key === app.answer.key) answer.hull = app.answer.hull;
  if (answer.backdrop) app.backdrop = { ...answer.backdrop, key: answer.backdrop_key };
  state.settings = answer.settings;
  answer.state = lastGood = state;
  app.answer = answer;
}

function queued(work) {
  waiting += 1;
  app.isBusy = true;
  app.render();
  queue = queue
    .then(work)
    .catch(error => (app.alert = error.message))
    .then(() => {
      app.isBusy = --waiting > 0;
      app.render();
    });
  return queue;
}

async function post(name, body) {
  let response, answer;
  try {
    const headers = { "Content-Type": "application/json" };
    response = await fetch(name, { method: "POST", headers, body: JSON.stringify(body) });
    answer = await response.json();
  } catch {
    throw new Error(LOST);
  }
  if (response.status === 403) throw new Error(LOST);
  if (!response.ok) throw Object.assign(new Error(answer.error), { isRefused: true });
  return answer;
}
