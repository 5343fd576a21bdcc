// Adds what is new in the public API to its snapshot. It never takes a sentence away: each is a promise.
import { fileURLToPath } from "node:url";
import { apiOf } from "./packageApi.js";
import { readSnapshot, writeSnapshot } from "./snapshot.js";

writeSnapshot([...readSnapshot(), ...(await apiOf(fileURLToPath(new URL("../..", import.meta.url))))]);
