import { show } from "./site.js";
import "./hours.scss";

show("Monday to Saturday, 7 to 14.");
