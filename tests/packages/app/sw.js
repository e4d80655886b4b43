import { createHandler } from "indexel/site/handler";

const handleImages = createHandler({ root: "." });

addEventListener("fetch", (/** @type {any} */ event) => {
  const answer = handleImages(event);
  if (answer) event.respondWith(answer.then((response) => response ?? fetch(event.request)));
});
