// A chosen file leaves at once, by itself, and the report never waits for it. Until it has arrived, the browser keeps
// a copy. If the report is sent first, the case's page finds that copy and sends it.
const KEPT = "files-on-their-way";
const KEPT_FOR_MS = 24 * 60 * 60 * 1000;

const report = document.getElementById("report");
const resumed = location.hash.match(/^#photos-(\w+)$/)?.[1];

function inStore(use) {
  return new Promise((resolve, reject) => {
    const opening = indexedDB.open(KEPT);
    opening.onupgradeneeded = () => opening.result.createObjectStore(KEPT, { keyPath: "key" });
    opening.onerror = reject;
    opening.onsuccess = () => {
      const transaction = opening.result.transaction(KEPT, "readwrite");
      const request = use(transaction.objectStore(KEPT));
      transaction.oncomplete = () => resolve(request?.result);
      transaction.onabort = reject;
    };
  });
}

function watchUploads() {
  const onTheirWay = new Map();
  let keeping = Promise.resolve();
  let isSending = false;
  const keep = (entries) => (keeping = keeping.then(() => inStore((store) => entries.forEach((each) => store.put(each)))));

  report.addEventListener("change", ({ target }) => {
    if (target.type !== "file") return;
    const submission = report.elements.submission.value;
    const entries = [...target.files].map((file) => (
      { key: `${Date.now()} ${Math.random()}`, file, submission, row: target.dataset.row, at: Date.now() }
    ));
    onTheirWay.set(target, [...(onTheirWay.get(target) ?? []), ...entries]);
    keep(entries).catch(() => {});
  }, true);

  report.addEventListener("htmx:configRequest", ({ target, detail }) => {
    if (target.type !== "file") return;
    for (const other of report.querySelectorAll("[type=file]")) if (other !== target) detail.formData.delete(other.name);
  });
  report.addEventListener("htmx:beforeSend", ({ target, detail }) => {
    if (target.type !== "file") return;
    const sent = onTheirWay.get(target) ?? [];
    target.value = "";
    detail.xhr.addEventListener("load", () => {
      // Once the report has left without it, only the kept copy can get it to the case.
      if (detail.xhr.status !== 200 || isSending) return;
      onTheirWay.set(target, onTheirWay.get(target).filter((each) => !sent.includes(each)));
      keeping = keeping.then(() => inStore((store) => sent.forEach((each) => store.delete(each.key)))).catch(() => {});
    });
  });

  let isReady = false;
  report.addEventListener("submit", async (event) => {
    const waiting = [...onTheirWay.values()].flat();
    if (isReady || !waiting.length) return;
    event.preventDefault();
    isSending = true;
    const nameOf = (row) => ["first_name", "last_name"].map((part) => report.elements[`children-${row}-${part}`].value).join(" ");
    try {
      await keep(waiting.map((each) => ({ ...each, kind: each.row ? `child:${nameOf(each.row).trim()}` : "original" })));
      for (const box of report.querySelectorAll("[type=file]")) box.value = "";
      report.append(Object.assign(document.createElement("input"), { type: "hidden", name: "uploading", value: "1" }));
    } catch {
      // With nowhere to keep them, the files go with the report.
      for (const [box, entries] of onTheirWay) {
        const files = new DataTransfer();
        entries.forEach((each) => files.items.add(each.file));
        box.files = files.files;
      }
    }
    isReady = true;
    report.requestSubmit(event.submitter);
  });
}

async function resume() {
  const kept = await inStore((store) => store.getAll());
  const stale = kept.filter((each) => Date.now() - each.at > KEPT_FOR_MS);
  await inStore((store) => stale.forEach((each) => store.delete(each.key)));
  const status = document.getElementById("resuming");
  for (const each of kept.filter(({ submission }) => submission === resumed)) {
    Object.assign(status, { hidden: false, textContent: `The report is sent. ${each.file.name} is still uploading: keep this page open.` });
    const body = new FormData();
    body.set("csrfmiddlewaretoken", document.querySelector("[name=csrfmiddlewaretoken]").value);
    Object.entries({ action: "attach", kind: each.kind, file: each.file }).forEach(([name, value]) => body.set(name, value));
    const answer = await fetch(location.pathname, { method: "POST", body }).catch(() => null);
    if (answer) await inStore((store) => store.delete(each.key));
    if (!answer?.ok) {
      status.textContent = `${each.file.name} did not arrive. ${answer ? "Add it again under Photos and files." : "Reload this page to try again."}`;
      return;
    }
    status.hidden = true;
  }
}

if (report) watchUploads();
else if (resumed) resume();
