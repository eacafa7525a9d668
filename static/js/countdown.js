// Counts down by the server's clock, since a desk's own can be minutes off.
let serverAheadMs = 0;

export function setServerTime(httpDate) {
  // The header is in whole seconds, so a small difference is noise and would make the count stutter.
  const ahead = Date.parse(httpDate) + 500 - Date.now();
  if (Math.abs(ahead - serverAheadMs) > 2000) serverAheadMs = ahead;
}

export function updateCountdowns() {
  for (const element of document.querySelectorAll("[data-countdown]")) {
    const seconds = Math.round((Date.parse(element.dataset.countdown) - Date.now() - serverAheadMs) / 1000);
    const minutes = Math.floor(seconds / 60);
    const left = minutes < 60 ? `${minutes}:${String(seconds % 60).padStart(2, "0")}` : `${Math.floor(minutes / 60)} h ${minutes % 60} min`;
    element.textContent = seconds > 0 ? `, in ${left}` : ", now";
  }
}
