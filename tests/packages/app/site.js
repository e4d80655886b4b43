import { convertSite } from "indexel/site";

const { images, obstacles } = await convertSite("own-worker", { effort: "fast" });
console.log([...images.map(({ path }) => path), ...obstacles].join());
