// Hands a deep link back to the learning platform without a click.
const form = document.getElementById("lti-return");
if (form instanceof HTMLFormElement) form.submit();

export {};
