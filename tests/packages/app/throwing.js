import { openAsBlob } from "node:fs";
import { encode } from "indexel";

const png = await openAsBlob("map.png");
const onProgress = () => {
  throw new Error("from onProgress");
};
console.log(await encode(png, { onProgress }).catch((error) => `rejected ${error.message}`));
console.log((await encode(png)).length < png.size);
