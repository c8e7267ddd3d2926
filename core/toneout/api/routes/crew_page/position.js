// Sends the phone's position as the unit's, once the crew asks for that and while the unit is out.
const REPORT_MS = 15000;
// A fix from cell towers can be off by miles, and is worse than none.
const MOST_METERS_OFF = 300;

let sharing = null;
let shared = "";

function showSharing() {
  const button = document.getElementById("share");
  if (!button) return;
  button.hidden = !(navigator.geolocation && isSecureContext);
  button.setAttribute("aria-pressed", sharing !== null);
  button.textContent = sharing === null ? "Share our position" : "Stop sharing our position";
  document.getElementById("sharing").textContent = shared;
}

function stopSharing(why) {
  clearInterval(sharing);
  sharing = null;
  shared = why;
  showSharing();
}

async function report() {
  try {
    const { coords } = await new Promise((found, failed) => {
      const options = { enableHighAccuracy: true, timeout: TIMEOUT_MS };
      navigator.geolocation.getCurrentPosition(found, failed, options);
    });
    if (sharing === null) return;
    if (coords.accuracy > MOST_METERS_OFF) throw new Error("No good fix");
    const body = new URLSearchParams({ latitude: coords.latitude, longitude: coords.longitude });
    const response = await fetch(`${location.pathname}/position`, { method: "POST", body });
    if (response.status === 409 || response.status === 410) return stopSharing("");
    if (!response.ok) throw new Error(`Status ${response.status}`);
    shared = "Dispatch has your position. Keep this page open.";
  } catch (error) {
    const denied = error.code === 1;
    if (denied) return stopSharing("This phone does not allow the page to know its position.");
    shared = "Your position could not be sent. It will be tried again.";
  }
  showSharing();
}

document.addEventListener("click", (event) => {
  if (event.target.id !== "share") return;
  if (sharing !== null) return stopSharing("");
  sharing = setInterval(report, REPORT_MS);
  showSharing();
  report();
});
new MutationObserver(showSharing).observe(document.body, { childList: true });
showSharing();
