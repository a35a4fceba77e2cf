// Trades an API key for a cookie, which downloads can carry. The page itself keeps no key.

import { get, remove, send } from "./base/api.js";
import { fill, html } from "./base/dom.js";
import { notice } from "./base/notice.js";

const forget = document.querySelector("#forget-key");

export async function needsKey() {
  const { keys, admitted } = await get("page/access");
  forget.hidden = !(keys && admitted);
  return !admitted;
}

export function offerToForgetKey(ondone) {
  forget.addEventListener("click", () => remove("v1/session").finally(ondone));
}

export function keyView(ondone) {
  document.title = "Key · maxenum";
  const key = html("input", {
    type: "password",
    required: true,
    autocomplete: "current-password",
    "data-start": true,
  });
  const failure = html("div.failure");

  async function onsubmit(event) {
    event.preventDefault();
    try {
      await send(
        "POST",
        "v1/session",
        null,
        new Headers({ Authorization: `Bearer ${key.value.trim()}` }),
      );
      ondone();
    } catch (error) {
      const refused = error.status === 401 || error instanceof TypeError;
      fill(
        failure,
        notice("error", refused ? "This server does not know that key." : error.message),
      );
      key.select();
    }
  }

  return html(
    "form.narrow.card.stack",
    { onsubmit },
    html("h1", "This server needs a key"),
    html(
      "p.fine",
      "Ask whoever runs it. You will see only the graphs and jobs made with your key.",
    ),
    html("label.field", html("span", "API key"), key),
    failure,
    html("button.button.primary", "Continue"),
  );
}
