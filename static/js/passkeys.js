// Passkeys. alerts/officials/views/passkeys.py is the other half.
const settings = document.querySelector('meta[name="passkeys"]').dataset;
const isUsable = window.PublicKeyCredential?.parseRequestOptionsFromJSON && location.hostname === settings.host;

document.documentElement.classList.toggle("passkeys", Boolean(isUsable));
document.documentElement.classList.toggle("has-passkey", Boolean(isUsable) && "held" in settings);

const CEREMONIES = {
  async add(form) {
    const options = await ask(settings.add, form, { otp: form.elements.otp?.value ?? "" });
    const made = await navigator.credentials.create({ publicKey: PublicKeyCredential.parseCreationOptionsFromJSON(options) });
    await ask(settings.add, form, { name: form.elements.name.value, answer: JSON.stringify(made) });
    location.assign(location.pathname);
  },
  async signIn(form) {
    location.assign((await prove(form)).next);
  },
  // It only takes the place of the code. The person still presses the button that sends.
  async stepUp(form) {
    await prove(form);
    form.querySelector('.field:has([name="otp"])')?.remove();
    form.querySelector(".passkey").replaceChildren("Your passkey is accepted.");
  },
};

document.addEventListener("click", async ({ target }) => {
  const button = target.closest("[data-passkey]");
  if (!button) return;
  const status = button.parentElement.querySelector(".error");
  status.textContent = "";
  try {
    await CEREMONIES[button.dataset.passkey](button.form);
  } catch (error) {
    status.textContent = error instanceof Refused ? error.message : "No passkey was given. Try again, or use a code.";
  }
});

class Refused extends Error {}

async function prove(form) {
  const address = settings.prove + location.search;
  const options = await ask(address, form, {});
  const given = await navigator.credentials.get({ publicKey: PublicKeyCredential.parseRequestOptionsFromJSON(options) });
  return ask(address, form, { answer: JSON.stringify(given) });
}

async function ask(address, form, fields) {
  const body = new URLSearchParams({ csrfmiddlewaretoken: form.elements.csrfmiddlewaretoken.value, ...fields });
  const response = await fetch(address, { method: "POST", body });
  const answer = await response.json();
  if (!response.ok) throw new Refused(answer.detail);
  return answer;
}
