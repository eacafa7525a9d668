// Everything here is an enhancement: each page also works without it.
import "./counters.js";
import "./passkeys.js";
import { startPolling } from "./live.js";
import { chimeForSummonses } from "./chime.js";
import { updateCountdowns } from "./countdown.js";

document.documentElement.classList.add("scripted");

const poller = document.getElementById("poller");
if (poller) {
  startPolling(poller, () => {
    chimeForSummonses();
    updateCountdowns();
  });
}
