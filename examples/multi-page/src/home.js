import { show } from "./site.js";

show("Fresh bread every morning.");
