// Small helps for the pages of courses: the browser's own time zone, and buttons that copy a link.

const zone = document.querySelector("#field-zone");
if (zone instanceof HTMLInputElement) {
  zone.value ||= Intl.DateTimeFormat().resolvedOptions().timeZone;
  zone.list?.append(...Intl.supportedValuesOf("timeZone").map((name) => new Option(name)));
}

for (const button of document.querySelectorAll("button[data-copy]")) {
  button.addEventListener("click", async () => {
    const field = document.getElementById(button.getAttribute("data-copy") ?? "");
    if (!(field instanceof HTMLInputElement)) return;
    field.select();
    try {
      await navigator.clipboard.writeText(field.value);
      button.textContent = "Copied";
    } catch {
      button.textContent = "Selected: now copy it"; // plain http has no clipboard
    }
    const announcer = document.getElementById("announcer");
    if (announcer) announcer.textContent = button.textContent;
  });
}

export {};
