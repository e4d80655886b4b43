import { openAsBlob } from "node:fs";
import { roundTrip } from "./round-trip.js";

console.log((await roundTrip(await openAsBlob("map.png"))).verdict);
