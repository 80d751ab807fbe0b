// The first step of an import: a file, or a URL.

import { useState } from "preact/hooks";
import { upload } from "./api.js";
import { useAction } from "./load.js";
import { el, field, form, input, notice } from "./ui.js";

/** @param {{onSource: (source: Source) => void}} props */
export function SourcePicker({ onSource }) {
  const [url, setUrl] = useState("");
  const [share, setShare] = useState(0);
  const action = useAction();
  /** @param {FileList | null | undefined} files */
  const take = (files) => {
    const file = files?.[0];
    if (file)
      action.run(async () =>
        onSource({
          label: file.name,
          source_type: "local_file",
          source_definition: (await upload(file, setShare)).filename,
        }),
      );
  };
  return [
    notice("bad", action.error),
    el(
      "section.card",
      el(
        "label.drop",
        {
          onDragOver: (/** @type {DragEvent} */ event) => event.preventDefault(),
          onDrop: (/** @type {DragEvent} */ event) => (event.preventDefault(), take(event.dataTransfer?.files)),
        },
        el("input.hidden", {
          type: "file",
          "aria-label": "File",
          onChange: (/** @type {{target: HTMLInputElement}} */ event) => take(event.target.files),
        }),
        el("strong", action.busy ? `Uploading… ${Math.round(share * 100)}%` : "Drop a file here, or choose one"),
        el("span.muted", "CSV, a workbook, JSON or XML, also zipped with its images"),
      ),
      form(
        () =>
          onSource({
            label: url
              .trim()
              .replace(/\/\/[^/]*@/, "//")
              .replace(/[?#].*/, ""),
            source_type: "http",
            source_definition: url.trim(),
          }),
        el(
          "div.inline",
          field(
            "Or paste a URL, such as a Google Sheets link",
            input(url, setUrl, { type: "url", required: true, placeholder: "https://" }),
          ),
          el("button.plain", "Read it"),
        ),
      ),
    ),
  ];
}
