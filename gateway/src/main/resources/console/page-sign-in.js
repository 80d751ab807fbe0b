import { useEffect, useState } from "preact/hooks";
import { call, setToken } from "./api.js";
import { useAction } from "./load.js";
import { el, field, form, input, notice } from "./ui.js";

/** @param {{code?: string}} props the code of the link that the gateway printed */
export function SignInPage({ code }) {
  const [given, setGiven] = useState("");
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
    action.run(async () => {
      if (!/^[ -~]+$/.test(given)) throw new Error("A token has only plain letters, digits and signs.");
      await call("GET", "V1/session", undefined, given.trim()).catch((/** @type {Error} */ error) => {
        throw error.message.includes("Bearer") ? new Error("That token is not known.") : error;
      });
      setToken(given.trim());
    });
  return el(
    "main.sign-in",
    el(
      "section.card",
      el("h1.brand", el("img", { src: "console/logo.svg", alt: "" }), "Sluice"),
      el("p.muted", "Open the link that ", el("code", "sluice serve"), " printed, or enter an API token."),
      form(
        submit,
        field(
          "Token",
          input(given, setGiven, {
            type: "password",
            required: true,
            autofocus: true,
            autocomplete: "current-password",
          }),
        ),
        notice("bad", action.error),
        el("button.primary", { disabled: action.busy }, "Sign in"),
      ),
    ),
  );
}
