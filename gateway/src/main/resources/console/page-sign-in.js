import { useEffect, useState } from "preact/hooks";
import { call, setToken } from "./api.js";
import { controls } from "./forms.js";
import { useAction } from "./load.js";
import { button, el, form, notice } from "./ui.js";

/** @param {string} token */
async function checked(token) {
  if (!/^[ -~]+$/.test(token)) throw new Error("A token has only plain letters, digits and signs.");
  await call("GET", "V1/session", undefined, token).catch((/** @type {Error} */ error) => {
    throw error.message.includes("Bearer") ? new Error("That token is not known.") : error;
  });
  return token;
}

/** @param {{code?: string}} props the code of the link that the gateway printed */
export function SignInPage({ code }) {
  const [given, setGiven] = useState(/** @type {Json} */ ({}));
  const [byToken, setByToken] = useState(false);
  const action = useAction();
  useEffect(() => {
    if (!code) return;
    action.run(async () => {
      try {
        setToken((await call("POST", "V1/session", undefined, code)).token);
      } finally {
        location.replace("#/imports");
      }
    });
  }, [code]);
  const submit = () =>
    action.run(async () =>
      setToken(byToken ? await checked(given.token.trim()) : (await call("POST", "V1/session", given, "")).token),
    );
  const keys = controls(given, setGiven);
  const secret = { type: "password", required: true, autocomplete: "current-password" };
  return el(
    "main.sign-in",
    el(
      "section.card",
      el("h1.brand", el("img", { src: "console/logo.svg", alt: "" }), "Sluice"),
      form(
        submit,
        byToken
          ? keys.text("token", secret)
          : [
              keys.text("name", { required: true, autofocus: true, autocomplete: "username" }),
              keys.text("password", secret),
            ],
        notice("bad", action.error),
        el("button.primary", { disabled: action.busy }, "Sign in"),
      ),
      button(byToken ? "Use a name and password" : "Use a token", () => (setGiven({}), setByToken(!byToken)), {
        kind: "quiet",
      }),
      el(
        "p.muted",
        "No account yet? Open the link that ",
        el("code", "sluice serve"),
        " printed, and make one under People.",
      ),
    ),
  );
}
