// Choosing one of the library's hazards or actions fills in the boxes that go with it, unless someone has typed in them.
const form = document.getElementById("compose");
const suggestions = JSON.parse(document.getElementById("suggestions").textContent);
const everyOne = Object.values(suggestions).flat();
const same = (one, other) => one.trim().toLowerCase() === other.trim().toLowerCase();
const isUntouched = (box, name) => !box.value.trim() || everyOne.some((each) => same(each[name], box.value));

form.addEventListener("change", ({ target }) => {
  const { hazard, what_to_do: action, instructions, event, valid_minutes: validity } = form.elements;
  const own = Object.entries(suggestions).find(([words]) => same(words, hazard.value))?.[1] ?? [];
  if (target === hazard && own.length) {
    document.getElementById("actions").replaceChildren(...own.map((each) => new Option("", each.action)));
    if (isUntouched(action, "action") && !own.some((each) => same(each.action, action.value))) action.value = own[0].action;
    validity.value = own[0].valid_minutes;
  }
  if (target !== hazard && target !== action) return;
  const chosen = own.find((each) => same(each.action, action.value));
  // The library's steps for one action must never stay behind under another.
  if (isUntouched(instructions, "instructions")) {
    instructions.value = (chosen ?? everyOne.find((each) => same(each.action, action.value)))?.instructions ?? "";
  }
  if (chosen && !form.dataset.keepsItsKind) event.value = chosen.event;
  form.dispatchEvent(new Event("input", { bubbles: true }));
});
