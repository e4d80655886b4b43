import "indexel/img";
import "indexel/lab";
import { roundTrip } from "./round-trip.js";

// A classic script has neither `import.meta` nor `await` at the top level.
async function show() {
  const src = import.meta.url ? new URL("./map.png", import.meta.url).href : "map.png";
  const { files, verdict } = await roundTrip(await (await fetch(src)).blob());

  for (const [id, ixl] of Object.entries(files)) {
    const image = document.createElement("indexel-img");
    image.id = id;
    image.src = URL.createObjectURL(new Blob([ixl]));
    document.body.append(image);
  }
  document.body.append(
    Object.assign(document.createElement("indexel-lab"), { id: "lab", src }),
    Object.assign(document.createElement("output"), { textContent: verdict }),
  );
}

show();
