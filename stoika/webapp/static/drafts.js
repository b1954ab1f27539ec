// Saves answers as they are typed. An entry waits in this browser until the server has it,
// sealed with a key that only its author's page holds: computers are shared.
(() => {
  const PAUSE_MS = 1000;
  const RETRY_MS = 10000;
  const REFUSALS = { 400: "signed-out", 401: "signed-out", 409: "unsaved" };

  const status = document.querySelector("#draft");
  const form = status.closest("form");
  const { slot, key: hexKey, now, typedAt } = JSON.parse(status.dataset.draft);
  const key = Uint8Array.from(hexKey.match(/../g), (pair) => parseInt(pair, 16));
  // Entries are ordered by the server's clock, since this computer's may be wrong.
  const sinceReply = performance.now() - performance.getEntriesByType("navigation")[0].responseStart;
  const clockError = Date.now() - sinceReply - now;

  const unsaved = new Map();
  let timer;
  let storageFailed = false;

  const seal = (entry) => {
    const nonce = nacl.randomBytes(nacl.secretbox.nonceLength);
    const box = nacl.secretbox(new TextEncoder().encode(JSON.stringify(entry)), nonce, key);
    return btoa(String.fromCharCode(...nonce, ...box));
  };
  const unseal = (sealed) => {
    const bytes = Uint8Array.from(atob(sealed), (sign) => sign.charCodeAt(0));
    const split = nacl.secretbox.nonceLength;
    const opened = nacl.secretbox.open(bytes.slice(split), bytes.slice(0, split), key);
    return opened && JSON.parse(new TextDecoder().decode(opened));
  };

  // A browser may forbid storage, or have no room left in it.
  const withStorage = (name, act) => {
    try {
      return act(`stoika-draft/${slot}/${name}`);
    } catch {
      storageFailed = true;
    }
  };
  const keep = (name, entry) => withStorage(name, (at) => localStorage.setItem(at, seal(entry)));
  const kept = (name) => withStorage(name, (at) => localStorage[at] && unseal(localStorage[at]));
  const forget = (name, upTo) => {
    if (kept(name)?.time <= upTo) withStorage(name, (at) => localStorage.removeItem(at));
  };

  const show = (state) => {
    for (const line of status.children) line.hidden = line.dataset.state !== state;
  };
  const saveIn = (delay) => {
    clearTimeout(timer);
    timer = setTimeout(save, delay);
  };

  async function save() {
    clearTimeout(timer);
    const sent = [...unsaved];
    if (!sent.length) return;
    const { csrf_token, variant } = form.elements;
    const body = new URLSearchParams({ csrf_token: csrf_token.value, variant: variant.value });
    for (const [name, { text, time }] of sent) {
      body.set(name, text);
      body.set(`typed-${name}`, time);
    }
    const request = { method: "POST", body, keepalive: true, headers: { "HX-Request": "true" } };
    const reply = await fetch(status.dataset.url, request).catch(() => null);
    if (reply?.status !== 204) {
      const cause = REFUSALS[reply?.status] ?? "offline";
      show(storageFailed ? "unsaved" : cause);
      if (cause === "offline") saveIn(RETRY_MS);
      return;
    }
    for (const [name, entry] of sent) {
      forget(name, entry.time);
      if (unsaved.get(name) === entry) unsaved.delete(name);
    }
    if (!unsaved.size) show(status.dataset.sent ? null : "saved");
  }

  for (const [name, time] of Object.entries(typedAt)) {
    forget(name, time);
    const entry = kept(name);
    if (!entry) continue;
    unsaved.set(name, entry);
    if (!("closed" in status.dataset)) form.elements[name].value = entry.text;
  }
  if ("closed" in status.dataset) status.dataset.sent = "yes";
  save();

  form.addEventListener("input", ({ target: { name, value } }) => {
    if (!(name in typedAt)) return;
    typedAt[name] = Math.max(Math.round(Date.now() - clockError), typedAt[name] + 1);
    unsaved.set(name, { text: value, time: typedAt[name] });
    keep(name, unsaved.get(name));
    delete status.dataset.sent;
    if (!status.querySelector("[data-state=saved]").hidden) show(null);
    saveIn(PAUSE_MS);
  });
  form.addEventListener("htmx:beforeRequest", ({ target }) => {
    if (target === form) status.dataset.sent = "yes";
  });
  form.addEventListener("htmx:afterRequest", ({ target, detail }) => {
    if (target !== form) return;
    if (detail.xhr.status !== 200) delete status.dataset.sent;
    else if (status.dataset.sent) show(null);
  });
  document.addEventListener("visibilitychange", save);
  addEventListener("pagehide", save);
  addEventListener("online", save);
})();
