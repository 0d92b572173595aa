const SESSION_POLL_MS = 2000;
const FLOW_CHECK_MS = 1000;

/**
 * Carries this tab's sign-in on once the person has signed in from another tab.
 * @param {string} url
 */
export function followSignInElsewhere(url) {
  if (cookie("KEYCLOAK_SESSION")) {
    return;
  }
  const poll = setInterval(() => {
    if (cookie("KEYCLOAK_SESSION")) {
      clearInterval(poll);
      location.assign(url);
    }
  }, SESSION_POLL_MS);
  onLeaving(() => clearInterval(poll));
}

/**
 * Tabs that open at the same moment each start a flow, and the browser keeps the cookie of only one. The others
 * reload to join it.
 * @param {string} flowHash
 */
export function reloadIfFlowReplaced(flowHash) {
  const check = setTimeout(() => {
    const current = cookie("KC_AUTH_SESSION_HASH");
    if (current && current !== flowHash) {
      location.reload();
    }
  }, FLOW_CHECK_MS);
  onLeaving(() => clearTimeout(check));
}

/**
 * This tab's own next step changes the cookies too, and acting on that would cancel the step. Safari does not fire
 * beforeunload, hence both events.
 * @param {() => void} stop
 */
function onLeaving(stop) {
  addEventListener("submit", stop);
  addEventListener("beforeunload", stop);
}

/** @param {string} name */
function cookie(name) {
  const pair = document.cookie.split("; ").find((candidate) => candidate.startsWith(`${name}=`));
  return pair?.slice(name.length + 1).replaceAll('"', "");
}
