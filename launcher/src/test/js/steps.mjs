// What a user does on a testbed's page, and what they wait to see.

import { Buffer } from "node:buffer";

export function stepsOn(bed) {
  const press = (name, within = bed.page) => within.getByRole("button", { name, exact: true }).click();
  const fill = async (values, within = bed.page) => {
    for (const [label, value] of Object.entries(values)) await within.getByLabel(label, { exact: true }).fill(value);
  };
  const dialog = () => bed.page.getByRole("dialog");
  return {
    press,
    fill,
    dialog,
    open: (name) =>
      bed.page.getByRole("navigation", { name: "Sections" }).getByRole("link", { name, exact: true }).click(),
    choose: (name) => bed.page.getByRole("main").getByRole("link", { name, exact: true }).first().click(),
    pick: (label, option, within = bed.page) =>
      within.getByRole("combobox", { name: label, exact: true }).selectOption(option),
    tick: (name) => bed.page.getByRole("checkbox", { name }).first().click(),
    unfold: (title) => bed.page.locator("summary", { hasText: title }).click(),
    see: (text) => bed.page.getByText(text).locator("visible=true").first().waitFor(),
    seeRow: (name) => bed.page.getByRole("row", { name }).first().waitFor(),
    seeState: (state) => bed.page.locator(".heading .badge").getByText(state, { exact: true }).waitFor(),
    upload: (name, text) =>
      bed.page
        .getByLabel("File", { exact: true })
        .setInputFiles({ name, mimeType: "text/csv", buffer: Buffer.from(text) }),

    /** Takes a button of the picker, or else words to search for. */
    async mapTo(column, target) {
      await press(`${column} goes to`);
      if (target === "Leave it out") return press(target);
      await fill({ "Search the fields": target });
      await bed.page.keyboard.press("Enter");
    },

    /** Takes its fields by a part of their labels, and returns it. */
    async addRule(identifier, values) {
      await bed.page.getByLabel("Add a rule").selectOption(identifier);
      const rule = bed.page.getByRole("group", { name: /^Rule \d/ }).last();
      for (const [label, value] of Object.entries(values)) await rule.getByLabel(label).first().fill(value);
      return rule;
    },

    /** Returns the path of the file that the button brings. */
    async download(name) {
      const [file] = await Promise.all([bed.page.waitForEvent("download"), press(name)]);
      return file.path();
    },
  };
}
